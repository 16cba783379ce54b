package dev.riskset.outcomes;

import static dev.riskset.testing.Tables.assertRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Risk differences, risk ratios and odds ratios, with 90% limits. */
class EffectsTest {
    private static final String ESTIMATE = "estimate std_error conf_low conf_high";

    /** Four counts for each stratum: the exposed who are ill and well, then the same of the unexposed. */
    private static Dataset<Row> counts(int... cells) {
        return Sparks.frame("s int, exposed int, ill int, n int", cells.length, i ->
                new Object[] {i / 4, 1 - i / 2 % 2, 1 - i % 2, cells[i]});
    }

    private static Contingency table() {
        return new Contingency()
                .setOutcomeCol("ill")
                .setGroupCol("exposed")
                .setWeightCol("n")
                .setConfLevel(0.9);
    }

    private static Dataset<Row> effect(Result result, String measure) {
        return result.table("effects").where("measure = '" + measure + "'");
    }

    // R: m <- function(measure) summary(metafor::escalc(measure, ai = 12, bi = 7, ci = 5, di = 16), level = 90)
    //    m("RD"); m("RR"); m("OR") # the ratios and their limits as logs
    @Test
    void oneTableMatchesMetafor() {
        Result result = table().analyze(counts(12, 7, 5, 16));
        assertRow(
                1e-10,
                effect(result, "risk-difference"),
                ESTIMATE + " statistic p_value",
                0.393483709273183,
                0.144516639786857,
                0.155774990164932,
                0.631192428381434,
                2.72275711539875,
                0.00647396347258226);
        assertRow(
                1e-10,
                effect(result, "risk-ratio"),
                ESTIMATE + " statistic p_value",
                2.65263157894737,
                0.427881650420905,
                1.31225825428816,
                5.3620956626756,
                2.27995800930289,
                0.0226101790297045);
        assertRow(
                1e-10,
                effect(result, "odds-ratio"),
                ESTIMATE + " statistic p_value",
                5.48571428571428,
                0.699064000067573,
                1.7372255941433,
                17.322483231851,
                2.43489481703225,
                0.0148961190865856);
    }

    // R: prop.test(c(12, 5), c(19, 21), conf.level = 0.9)$conf.int
    @Test
    void theCorrectedDifferenceMatchesPropTest() {
        Result result = table().setCorrectDifference(true).analyze(counts(12, 7, 5, 16));
        assertRow(1e-10, effect(result, "risk-difference"), "conf_low conf_high", 0.105649676881724, 0.681317741664642);
    }

    // R: cells <- function(a) c(a, 19 - a, 17 - a, 4 + a)
    //    gap <- function(a) abs(12 - a) - 0.5 - qnorm(0.95) / sqrt(sum(1 / cells(a)))
    //    limit <- function(range) prod(cells(uniroot(gap, range, tol = 1e-14)$root)^c(1, -1, -1, 1))
    //    limit(c(0, 12)); limit(c(12, 17))
    @Test
    void cornfieldChangesOnlyTheLimits() {
        Result result = table().setOddsRatio("cornfield").analyze(counts(12, 7, 5, 16));
        assertRow(
                1e-10,
                effect(result, "odds-ratio"),
                "estimate conf_low conf_high",
                12.0 * 16 / (7 * 5),
                1.42630319383853,
                22.5537296694419);
    }

    // R: h <- summary(metafor::escalc("OR", ai = 6, bi = 4, ci = 0, di = 9, add = 0.5), level = 90)
    @Test
    void haldaneAddsAHalfOnlyToATableWithAZeroAndOnlyForTheOddsRatio() {
        Result result = table().setOddsRatio("haldane").setByCols("s").analyze(counts(6, 4, 0, 9, 12, 7, 5, 16));
        assertRow(
                1e-10,
                effect(result, "odds-ratio"),
                ESTIMATE,
                27.4444444444444,
                1.57522428052742,
                2.05679796630848,
                366.199083819608);
        assertRow(1e-12, effect(result, "odds-ratio").where("s = 1"), "estimate", 12.0 * 16 / (7 * 5));
        assertRow(1e-12, effect(result, "risk-difference"), "estimate", 0.6);
        assertThat(Tables.cell(effect(result, "risk-ratio"), "estimate")).isNaN();
    }

    // R: m <- function(measure) metafor::rma.mh(
    //        c(12, 3, 8), c(7, 9, 2), c(5, 4, 9), c(14, 20, 6), measure = measure, level = 90)
    //    m("RD"); m("RR"); m("OR"); m("OR")[c("BD", "BDp", "TA", "TAp")]
    @Test
    void pooledEffectsAndTheirHomogeneityMatchMetafor() {
        Result result = table().setStrataCols("s").analyze(counts(12, 7, 5, 14, 3, 9, 4, 20, 8, 2, 9, 6));
        assertRow(
                1e-10,
                effect(result, "risk-difference"),
                ESTIMATE,
                0.228368794326241,
                0.0935629246944245,
                0.0744714782944295,
                0.382266110358053);
        assertRow(
                1e-10,
                effect(result, "risk-ratio"),
                ESTIMATE,
                1.7219730941704,
                0.231367187624782,
                1.17692561021574,
                2.51943819669559);
        assertRow(
                1e-10,
                effect(result, "odds-ratio"),
                ESTIMATE,
                3.0320180682875,
                0.465255416996268,
                1.41051003630042,
                6.51759528810883);
        Dataset<Row> tests = result.table("homogeneity");
        assertRow(
                1e-10,
                tests.where("test = 'breslow-day'"),
                "statistic df p_value",
                0.932389407689285,
                2,
                0.627385117860095);
        assertRow(
                1e-10, tests.where("test = 'tarone'"), "statistic df p_value", 0.932350989443462, 2, 0.627397169493687);
    }

    @Test
    void anotherReferenceTurnsTheRatioOver() {
        Result result = table().setReference("exposed", "1").analyze(counts(12, 7, 5, 16));
        assertRow(1e-12, effect(result, "risk-ratio"), "group estimate", 0, (5 / 21.0) / (12 / 19.0));
    }

    // R: prop.test(17, 40, conf.level = 0.9, correct = FALSE); prop.test(17, 40, conf.level = 0.9)
    //    binom.test(17, 40, conf.level = 0.9); 17 / 40 + qnorm(c(0.05, 0.95)) * sqrt(17 * 23 / 40^3)
    @ParameterizedTest
    @CsvSource({
        "wilson, 0.305234136980157, 0.554268880316662",
        "wilson-corrected, 0.294011003977685, 0.566385833219133",
        "exact, 0.291846578786145, 0.566860910716323",
        "wald, 0.296434143179987, 0.553565856820013"
    })
    void theLimitsOfTheOverallRiskMatchR(String type, double low, double high) {
        Proportions risk = new Proportions()
                .setOutcomeCol("ill")
                .setWeightCol("n")
                .setConfType(type)
                .setConfLevel(0.9);
        assertRow(1e-9, risk.transform(counts(12, 7, 5, 16)), "proportion conf_low conf_high", 17 / 40.0, low, high);
    }

    @Test
    void refusesOptionsThatWouldDoNothing() {
        Dataset<Row> rows = counts(12, 7, 5, 16);
        assertThatThrownBy(() ->
                        table().setStrataCols("s").setOddsRatio("cornfield").analyze(rows))
                .hasMessageContainingAll("odds-ratio", "with strata");
        assertThatThrownBy(() -> table().setReference("s", "0").analyze(rows))
                .hasMessageContaining("only the column of group");
        Contingency ungrouped = new Contingency().setOutcomeCol("ill");
        assertThatThrownBy(() -> ungrouped.analyze(rows)).hasMessageContaining("group or variables is required");
        assertThatThrownBy(
                        () -> ungrouped.setVariablesCols("n").setStrataCols("s").analyze(rows))
                .hasMessageContainingAll("strata", "without group");
    }
}
