package dev.riskset.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParametricTest {
    private static Parametric model(String... covariates) {
        return new Parametric().setTimeCol("time").setEventCol("event").setCovariates(covariates);
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    // R: survreg(Surv(time, event) ~ x + arm, d, dist = family)
    @ParameterizedTest
    @CsvSource({
        "exponential, 3.68136220377002 -0.728337761725598 -0.167611569451086, 0.32390373814925, -48.5457029219616, -46.0464544782377",
        "weibull, 3.54160955356833 -0.663480663941962 -0.147105743420122 -0.890311647482236, 0.143358904269246, -47.7863471456992, -41.5251937803186",
        "lognormal, 3.29327786710168 -0.686545861915704 -0.0642479655847152 -0.616696324918027, 0.143262864069184, -47.8978502399863, -41.5495517345942",
        "loglogistic, 3.29969616860371 -0.661865579022192 -0.0635118628575917 -1.08287340883611, 0.154628716215026, -48.1344507921444, -42.1818675622635"
    })
    void matchesSurvreg(
            String family, String estimates, double errorOfX, double nullLogLikelihood, double logLikelihood) {
        ParametricModel fit = model("x", "arm").setDistribution(family).fit(Samples.trial());
        Tables.assertClose(1e-9, Tables.column(fit.coefficients(), "estimate"), numbers(estimates));
        assertThat(Tables.column(fit.coefficients(), "std_error")[1]).isCloseTo(errorOfX, within(1e-8));
        assertThat(Tables.cell(fit.summary(), "null_log_likelihood")).isCloseTo(nullLogLikelihood, within(1e-10));
        assertThat(Tables.cell(fit.tests(), "statistic"))
                .isCloseTo(2 * (logLikelihood - nullLogLikelihood), within(1e-10));
    }

    // R: survreg(Surv(lo, up, type = "interval2") ~ x, d), with lo and up as here
    @Test
    void intervalCensoringMatchesSurvreg() {
        ParametricModel fit = new Parametric()
                .setLowerCol("IF(time < 6, NULL, 5 * floor(time / 5))")
                .setUpperCol("IF(event = 1 OR time < 6, 5 * floor(time / 5) + 5, NULL)")
                .setCovariates("x")
                .fit(Samples.trial());
        Tables.assertClose(
                1e-9,
                Tables.column(fit.coefficients(), "estimate"),
                3.40559394045386,
                -0.679787705662349,
                -0.708446992435434);
        Tables.assertClose(
                1e-7,
                Tables.column(fit.coefficients(), "std_error"),
                0.167163042052492,
                0.167630055005235,
                0.273123255118127);
    }

    @Test
    void anExponentialRateIsEventsOverTimeAtRisk() {
        Dataset<Row> rows = Sparks.frame("entry double, time double, event int", 1, 4, 1, 0, 5, 0, 2, 4, 1);
        Dataset<Row> coefficients = model().setDistribution("exponential")
                .setEntryCol("entry")
                .setOffsetCol("ln(2)")
                .fit(rows)
                .coefficients();
        assertThat(Tables.cell(coefficients, "estimate")).isCloseTo(Math.log(10.0 / 2) - Math.log(2), within(1e-12));
        assertThat(Tables.cell(coefficients, "std_error")).isCloseTo(Math.sqrt(0.5), within(1e-7));
    }

    @Test
    void unitsAndOriginsChangeNoTest() {
        Dataset<Row> plain = model("x").fit(Samples.trial()).tests();
        Tables.assertSameTable(
                model("1e9 + 1e4 * x")
                        .setTimeCol("time * 1e-7")
                        .fit(Samples.trial())
                        .tests(),
                plain);
    }

    @Test
    void termsAreNamedAndAliasedOnesLeftEmpty() {
        ParametricModel fit = model("x", "arm", "x:arm", "3 - x")
                .setReference(Map.of("arm", "b"))
                .fit(Samples.trial());
        assertThat(Tables.texts(fit.coefficients(), "term"))
                .containsExactly("(intercept)", "x", "arm=a", "x:arm=a", "3 - x", "log(scale)");
        assertThat(Tables.column(fit.coefficients(), "estimate")[4]).isNaN();
        assertThat(fit.warnings()).singleElement().asString().contains("3 - x");
        assertThatThrownBy(() -> model("arm").setReference(Map.of("arm", "c")).fit(Samples.trial()))
                .hasMessageContaining("no level 'c'");
    }

    @Test
    void aLevelWithoutEventsIsInfiniteAndTheRestReachTheirLimit() {
        Dataset<Row> rows = Samples.trial().withColumn("late", functions.expr("event = 0 AND time > 20"));
        ParametricModel fit = model("x", "late").fit(rows);
        assertThat(fit.warnings()).singleElement().asString().contains("late=true", "infinite");
        Tables.assertSameTable(
                fit.coefficients().where("term != 'late=true'"),
                model("x").fit(rows.where("NOT late")).coefficients());
    }

    @Test
    void aFitWithoutAMaximumDoesNotPassForAResult() {
        ParametricModel fit = model().fit(Sparks.frame("time double, event int", 5, 1, 5, 1, 2, 0));
        assertThat(fit.warnings()).anyMatch(text -> text.contains("did not converge") && text.contains("log(scale)"));
        assertThat(Tables.cell(fit.coefficients(), "std_error")).isNaN();
    }

    @Test
    void groupsShareTheirPasses() {
        IntUnaryOperator jobs = groups -> Sparks.under(
                "rdd", () -> Sparks.jobsOf(() -> model("x").setByCols("g").fit(Samples.cohort(1, 3000, groups))));
        int two = jobs.applyAsInt(2);
        assertThat(jobs.applyAsInt(20)).isLessThan(2 * two);
        assertThat(jobs.applyAsInt(60)).isLessThan(two);
    }

    @ParameterizedTest
    @ValueSource(strings = {"udaf", "rdd"})
    void manyGroupsAreFittedInExecutorsAndOneWithoutEventsIsSkipped(String execution) {
        Dataset<Row> rows = Samples.cohort(2, 2000, 40).withColumn("event", functions.expr("IF(g = 5, 0, event)"));
        ParametricModel fit =
                Sparks.under(execution, () -> model("x").setByCols("g").fit(rows));
        assertThat(fit.warnings()).containsExactly("[g=5]: there are no events, so no model can be fitted");
        Tables.assertSameTable(
                fit.tests().where("g = 7").drop("g"),
                model("x").setWhere("g = 7").fit(rows).tests());
    }

    @Test
    void aWarmStartOnLargeDataNeedsFewPassesAndBothKernelsAgree() {
        Dataset<Row> rows = Sparks.SPARK
                .range(0, 400_000, 1, 2)
                .selectExpr("randn(1) AS x", "rand(20) AS u")
                .selectExpr("x", "exp(1 + x / 2) * -ln(u) AS time", "1 AS event");
        ParametricModel fit = model("x").fit(rows);
        assertThat(Tables.cell(fit.summary(), "iterations")).isLessThanOrEqualTo(4);
        assertThat(Tables.column(fit.coefficients(), "estimate"))
                .containsExactly(new double[] {1, 0.5, 0}, within(0.01));
        Tables.assertSameTable(
                Sparks.with(
                        "spark.riskset.kernel",
                        "scalar",
                        () -> model("x").fit(rows).coefficients()),
                fit.coefficients());
    }

    @Test
    void theModelPredictsMedians() {
        ParametricModel fit = model("x", "arm").fit(Samples.trial());
        double[] b = Tables.column(fit.coefficients(), "estimate");
        Dataset<Row> scored = fit.transform(Sparks.frame("arm string, x double", "b", 2, "c", 2, "a", null));
        double median = Math.exp(b[0] + 2 * b[1] + b[2]) * Math.pow(Math.log(2), Math.exp(b[3]));
        Tables.assertClose(1e-12, Tables.column(scored, "prediction"), median, Double.NaN, Double.NaN);
    }
}
