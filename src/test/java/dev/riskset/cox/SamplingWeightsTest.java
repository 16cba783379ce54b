package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** R: d$w <- 1.5 + d$time %% 4 + abs(d$x); d$id <- 1:16; d$cause <- factor(d$event * (1 + (d$x > 0.5))) */
class SamplingWeightsTest {
    private static final Dataset<Row> ROWS = Samples.trial()
            .selectExpr(
                    "*",
                    "1.5 + time % 4 + abs(x) AS w",
                    "concat(arm, time) AS id",
                    "event * if(x > 0.5, 2, 1) AS cause");

    private static Cox tied(String weight) {
        return new Cox()
                .setTimeCol("ceil(time / 10)")
                .setEventCol("event")
                .setCovariates("x")
                .setWeightCol(weight);
    }

    private static CumulativeIncidence incidence() {
        return new CumulativeIncidence()
                .setTimeCol("ceil(time / 10)")
                .setCauseCol("cause")
                .setTimes(2, 4)
                .setWeightCol("w")
                .setWeightType("sampling");
    }

    private static void assertFit(CoxModel fit, double estimate, double error) {
        Tables.assertClose(1e-7, Tables.column(fit.coefficients(), "estimate"), estimate);
        Tables.assertClose(1e-7, Tables.column(fit.coefficients(), "std_error"), error);
    }

    // R: fit <- coxph(Surv(ceiling(time / 10), event) ~ x, d, weights = w, robust = TRUE); fit$wald.test; fit$rscore;
    // residuals(fit, "dfbeta")[1]
    @ParameterizedTest
    @CsvSource({"auto, w", "udaf, w / 1000", "rdd, w * 1000"})
    void efronFollowsCoxphAtAnyScale(String execution, String weight) {
        CoxModel fit = Sparks.under(
                execution,
                () -> tied(weight).setWeightType("sampling").setIdCol("id").fit(ROWS));
        assertFit(fit, 1.385564360191884, 0.382539931668914);
        Tables.assertClose(1e-7, Tables.column(fit.table("tests"), "statistic"), 13.118973526401772, 6.477163476049756);
        Tables.assertClose(
                1e-7, Tables.column(fit.table("term_residuals").where("id = 'a3.0'"), "dfbeta"), 0.0567650271178939);
    }

    @Test
    void wholeWeightsAreSamplingWeightsIfEachRowIsItsOwnCluster() {
        CoxModel implied = tied("ceil(10 * w) + 1").setClusterCol("id").fit(ROWS);
        Tables.assertSameTable(
                implied.coefficients(),
                tied("ceil(10 * w) + 1").setWeightType("sampling").fit(ROWS).coefficients());
        assertThat(implied.warnings()).singleElement().asString().contains("weight-type");
        assertThat(tied("ceil(10 * w) + 1").setClusterCol("arm").fit(ROWS).warnings())
                .isEmpty();
    }

    @Test
    void fractionsAreSamplingWeightsWithClustersAndElseDrawAWarning() {
        CoxModel clustered = tied("w").setClusterCol("id").fit(ROWS);
        assertFit(clustered, 1.385564360191884, 0.382539931668914);
        assertThat(clustered.result().warnings()).isEmpty();
        assertThat(tied("w").fit(ROWS).result().warnings())
                .singleElement()
                .asString()
                .contains("weight-type");
    }

    @Test
    void theScaleChangesNoPrediction() {
        Function<String, Dataset<Row>> curves = weight -> tied(weight)
                .setWeightType("sampling")
                .setPredict(ROWS.select("x").limit(2))
                .fit(ROWS)
                .predictions();
        Tables.assertSameTable(curves.apply("w * 100"), curves.apply("w"));
    }

    // R: split d at all times, and take coxph(Surv(tstart, time, event) ~ x + I(x * time), weights = w) at the fitted b
    // and 0. With its
    // information I and its weighted score residuals u summed by id, e <- u[, 2] - I[2, 1] / I[1, 1] * u[, 1]; sum(e)^2
    // / sum(e^2)
    @Test
    void theTestOfProportionalHazardsIsRobust() {
        CoxModel fit = tied("w")
                .setTimeCol("time")
                .setWeightType("sampling")
                .setTransform("identity")
                .fit(ROWS);
        Tables.assertClose(1e-6, Tables.column(fit.phTest(), "statistic"), 2.26559536599328, 2.26559536599328);
    }

    // R: coxph(Surv(time, event) ~ tt(x), d, weights = w, cluster = id, tt = function(x, t, ...) x * log(t))
    @Test
    void thePiecesOfARowAreOneCluster() {
        assertFit(
                tied("w")
                        .setTimeCol("time")
                        .setCovariates("x * log(_t)")
                        .setWeightType("sampling")
                        .fit(ROWS),
                0.571490689974781,
                0.188455117292755);
    }

    @Test
    void fineGrayTakesEachRowForOnePerson() {
        Supplier<FineGray> model = () -> new FineGray()
                .setTimeCol("time")
                .setCauseCol("cause")
                .setCauseOfInterest("1")
                .setCovariates("x");
        Tables.assertSameTable(
                model.get()
                        .setWeightCol("7")
                        .setWeightType("sampling")
                        .fit(ROWS)
                        .coefficients()
                        .drop("naive_std_error"),
                model.get().fit(ROWS).coefficients().drop("naive_std_error"));
    }

    @Test
    void subjectsWithOneIntervalEachMakeCoxsModel() {
        Recurrent model = new Recurrent()
                .setIdCol("id")
                .setTimeCol("ceil(time / 10)")
                .setEventCol("event")
                .setCovariates("x")
                .setWeightCol("w")
                .setWeightType("sampling");
        assertFit(model.fit(ROWS), 1.385564360191884, 0.382539931668914);
    }

    // R: summary(survfit(Surv(ceiling(time / 10), cause) ~ 1, d, weights = w, id = id, robust = TRUE), times = c(2,
    // 4))$std.err
    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void theIncidenceHasTheJackknifesError(String execution) {
        Tables.assertClose(
                1e-10,
                Sparks.under(
                        execution, () -> Tables.column(incidence().analyze(ROWS).table("at"), "std_error")),
                0.0679934169295518,
                0.1140620030413686,
                0.135281994242873,
                0.138781993075361);
    }

    @Test
    void whatCannotTakeThemSaysSo() {
        assertThatThrownBy(() ->
                        tied("2").setWeightType("sampling").setTies("exact").fit(ROWS))
                .hasMessageContainingAll("exact", "weight-type");
        assertThatThrownBy(() ->
                        tied("w").setWeightType("sampling").setFrailtyCol("arm").fit(ROWS))
                .hasMessageContainingAll("frailty", "weight-type");
        assertThatThrownBy(() -> incidence().setEntryCol("0").analyze(ROWS))
                .hasMessageContainingAll("entry", "weight-type");
        Result grouped = incidence().setGroupCol("arm").analyze(ROWS);
        assertThat(grouped.tableNames()).doesNotContain("tests");
        assertThat(grouped.warnings()).singleElement().asString().contains("Gray's test");
    }
}
