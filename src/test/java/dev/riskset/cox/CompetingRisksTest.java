package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the R calls, {@code d$cause <- d$event * (1 + (d$time %% 3 == 0))}. */
class CompetingRisksTest {
    private static final String CAUSE = "event * if(time % 3 = 0, 2, 1)";

    private static CumulativeIncidence incidence() {
        return new CumulativeIncidence().setTimeCol("time").setCauseCol(CAUSE);
    }

    // R: cmprsk::cuminc(d$time, d$cause, d$arm)$Tests; timepoints(cuminc(d$time, d$cause), 25)
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void incidenceAndGraysTestMatchCuminc(String execution) {
        Tables.assertClose(
                1e-10,
                Sparks.under(
                        execution,
                        () -> Tables.column(
                                incidence()
                                        .setGroupCol("arm")
                                        .analyze(Samples.trial())
                                        .table("tests"),
                                "statistic")),
                2.41185740594703,
                2.81997418233849);
        Tables.assertClose(
                1e-10,
                Sparks.under(
                        execution,
                        () -> Tables.column(
                                incidence()
                                        .setTimes(25)
                                        .analyze(Samples.trial())
                                        .table("at"),
                                "incidence")),
                0.277884615384615,
                0.299038461538462);
    }

    // R: coxph(Surv(fgstart, fgstop, fgstatus) ~ x, finegray(Surv(time, factor(cause)) ~ ., d), weights = fgwt, cluster
    // = id, ties = "breslow")
    @Test
    void fineGrayMatchesTheExpandedRows() {
        Dataset<Row> table = new FineGray()
                .setTimeCol("time")
                .setCauseCol(CAUSE)
                .setCauseOfInterest("1")
                .setCovariates("x")
                .fit(Samples.trial())
                .coefficients();
        Tables.assertClose(
                1e-7,
                new double[] {Tables.cell(table, "estimate"), Tables.cell(table, "std_error")},
                0.205677431342632,
                0.377934889723884);
    }

    @Test
    void refusesACauseThatNobodyHas() {
        assertThatThrownBy(() -> new FineGray()
                        .setTimeCol("time")
                        .setCauseCol(CAUSE)
                        .setCauseOfInterest("7")
                        .setCovariates("x")
                        .fit(Samples.trial()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cause-of-interest", "7");
    }

    @Test
    void anEmptyCauseMayBeACensoring() {
        Dataset<Row> rows = Sparks.frame("time int, cause string", 1, "C50", 2, null, 3, "I21", 4, "");
        CumulativeIncidence incidence = new CumulativeIncidence()
                .setTimeCol("time")
                .setCauseCol("cause")
                .setTimes(3, 9);
        assertThat(incidence.analyze(rows).warnings())
                .anyMatch(text -> text.contains("2 rows") && text.contains("censored: ''"));
        Result result = incidence.setCensored("").analyze(rows);
        // 1/4 die of the first cause, and half of the 3/4 who are left of the second.
        Tables.assertClose(1e-12, Tables.column(result.table("at"), "incidence"), 0.25, Double.NaN, 0.375, Double.NaN);
        assertThat(result.warnings()).isEmpty();
        assertThat(incidence.setTimes(365).analyze(rows).warnings())
                .singleElement()
                .asString()
                .contains("nobody's follow-up reaches 365");
    }

    @Test
    void aGroupWithoutEventsKeepsItsRows() {
        Dataset<Row> rows = Sparks.frame(
                "time double, cause int, region string", 1, 1, "a", 2, 2, "a", 9, 0, "a", 9, 1, "a", 8, 0, "b");
        CumulativeIncidence model = new CumulativeIncidence()
                .setTimeCol("time")
                .setCauseCol("cause")
                .setTimes(5)
                .setGroupCol("region");
        Tables.assertClose(1e-12, Tables.column(model.analyze(rows).table("at"), "incidence"), 0.25, 0.25, 0, 0);
        Result split = model.setGroupCol("time > 0").setByCols("region").analyze(rows);
        Tables.assertClose(1e-12, Tables.column(split.table("at"), "incidence"), 0.25, 0.25, 0, 0);
        assertThat(Tables.texts(split.table("tests"), "region")).containsExactly("a", "a", "b", "b");
    }
}
