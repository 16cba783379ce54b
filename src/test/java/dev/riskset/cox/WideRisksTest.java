package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A partial likelihood does not change when all rows of a risk set move alike, so each hard model here has an easy twin. */
class WideRisksTest {
    private static final Dataset<Row> PEOPLE =
            Samples.cohort(5, 90, 3).selectExpr("*", "monotonically_increasing_id() AS id");

    /** The same people in a spell per period of two years. */
    private static final Dataset<Row> SPELLS = PEOPLE.selectExpr("*", "explode(sequence(0, 4)) AS period")
            .selectExpr(
                    "greatest(entry, 2 * period) AS entry",
                    "least(time, 2 * period + 2) AS time",
                    "if(time <= 2 * period + 2, event, 0) AS event",
                    "x",
                    "g",
                    "w",
                    "id",
                    "period")
            .where("entry < time");

    private static Cox model(String... covariates) {
        return new Cox().setTimeCol("time").setEventCol("event").setCovariates(covariates);
    }

    private static void assertSame(CoxModel hard, CoxModel easy, String table, String... columns) {
        for (String column : columns) {
            Tables.assertClose(
                    1e-6, Tables.column(hard.table(table), column), Tables.column(easy.table(table), column));
        }
    }

    private static void assertSameFit(CoxModel hard, CoxModel easy) {
        assertThat(hard.result().warnings()).isEmpty();
        assertSame(hard, easy, "coefficients", "estimate", "std_error");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void aDriftWithTimeChangesNothing(String execution) {
        Function<String, CoxModel> fit = x -> model(x, "w")
                .setEntryCol("entry")
                .setWeightCol("w")
                .setClusterCol("id")
                .setIdCol("10 * id + period")
                .fit(SPELLS);
        CoxModel easy = fit.apply("x");
        CoxModel hard = Sparks.under(execution, () -> fit.apply("x + 1e6 * period"));
        assertSameFit(hard, easy);
        assertSame(hard, easy, "coefficients", "naive_std_error");
        assertSame(hard, easy, "tests", "statistic");
        assertSame(hard, easy, "ph_test", "statistic");
        Tables.assertClose(
                1e-6,
                Tables.column(hard.residuals().orderBy("id"), "martingale"),
                Tables.column(easy.residuals().orderBy("id"), "martingale"));
    }

    @ParameterizedTest
    @CsvSource({"efron, auto", "breslow, rdd", "discrete, auto", "exact, auto"})
    void strataFarApartKeepTheirCurves(String ties, String execution) {
        Function<String, CoxModel> fit = x -> model(x).setStrataCols("g")
                .setTies(ties)
                .setSurvivalMethod("kalbfleisch-prentice")
                .setPredict(PEOPLE.limit(3))
                .setTimes(1, 2)
                .fit(PEOPLE);
        CoxModel easy = fit.apply("x");
        CoxModel hard = Sparks.under(execution, () -> fit.apply("x + 1e6 * g"));
        assertSameFit(hard, easy);
        assertSame(hard, easy, "predictions", "cumhaz", "survival", "std_error");
        assertSame(hard, easy, "baseline", "survival_at_mean");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void competingEventsLingerAtAnyRisk(String execution) {
        Function<String, CoxModel> fit = x -> new FineGray()
                .setTimeCol("time")
                .setEntryCol("entry")
                .setCauseCol("event * (1 + w % 2)")
                .setCauseOfInterest("2")
                .setStrataCols("g = 0")
                .setCovariates(x)
                .fit(PEOPLE);
        assertSameFit(Sparks.under(execution, () -> fit.apply("x + if(g = 0, 1e6, 0)")), fit.apply("x"));
    }

    @Test
    void soDoFrailtiesRecurrencesAndTermsInTime() {
        Function<String, CoxModel> frail = x -> model(x).setTimeCol("time * (1 + w * w)")
                .setStrataCols("g")
                .setFrailtyCol("w")
                .fit(PEOPLE);
        assertSameFit(frail.apply("x + 1e4 * g"), frail.apply("x"));
        Function<String, CoxModel> again = x -> new Recurrent()
                .setIdCol("id")
                .setEntryCol("entry")
                .setTimeCol("time")
                .setEventCol("event = 1 or x > 1")
                .setCovariates(x)
                .fit(SPELLS);
        assertSameFit(again.apply("x + 1e6 * period"), again.apply("x"));
        assertSameFit(model("x + 1e5 * _t").fit(PEOPLE), model("x").fit(PEOPLE));
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 3000})
    void aWideOffsetOnlyMovesItsTerm(int width) {
        CoxModel easy = model("int(g = 0)", "x").fit(PEOPLE);
        CoxModel hard =
                model("int(g = 0)", "x").setOffsetCol(width + " * int(g = 0)").fit(PEOPLE);
        double[] estimates = Tables.column(hard.coefficients(), "estimate");
        estimates[0] += width;
        Tables.assertClose(1e-7, estimates, Tables.column(easy.coefficients(), "estimate"));
        assertSame(hard, easy, "coefficients", "std_error");
    }

    @Test
    void aTermThatOnlyDriftsHasNoEstimate() {
        CoxModel fit = model("2016.1 + period", "x").setEntryCol("entry").fit(SPELLS);
        assertThat(fit.result().warnings()).singleElement().asString().contains("no estimate for 2016.1 + period:");
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 3000})
    void theTimeAsACovariateIsNamedAsInfinite(int rows) {
        CoxModel fit = model("x", "followed")
                .setTimeCol("followed")
                .fit(Samples.cohort(1, rows, 1).selectExpr("*", "time + abs(x) AS followed"));
        assertThat(fit.result().warnings()).anySatisfy(text -> assertThat(text).contains("followed", "infinite"));
    }

    @Test
    void aTimeWithRoundOffIsTheTimeAskedFor() {
        // Each difference is 0.1 + 1.4e-13, which is more than 1e-12 of itself.
        Dataset<Row> rows = Sparks.frame("time double, event int", 2015.2 - 2015.1, 1, 2015.2 - 2015.1, 0, 5, 1, 9, 0);
        CoxModel fit =
                model().setPredict(rows.select("event").limit(1)).setTimes(0.1).fit(rows);
        Tables.assertClose(1e-12, Tables.column(fit.predictions(), "cumhaz"), 0.25);

        Dataset<Row> spells = Sparks.frame("entry double, time double", 0, 2015.2 - 2015.1, 0.1, 9);
        Recurrent recurrent = new Recurrent()
                .setIdCol("1")
                .setEntryCol("entry")
                .setTimeCol("time")
                .setEventCol("true");
        Tables.assertClose(1e-12, Tables.column(recurrent.fit(spells).table("mean_function"), "mean"), 1, 2);
    }
}
