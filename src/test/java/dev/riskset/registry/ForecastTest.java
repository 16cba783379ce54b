package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastTest {
    private static final String COLUMNS = "year int, age double, deaths double, exposure double";

    private static final double[] A = {-5, -4, -2};
    private static final double[] B = {0.9, -0.2, 0.3};
    private static final double[] K = {1.5, 0.5, 0, -2};

    private static Forecast forecast() {
        return new Forecast()
                .setPeriodCol("year")
                .setAgeCol("age")
                .setDeathsCol("deaths")
                .setExposureCol("exposure");
    }

    /** Deaths that are just as the model expects, every fifth year. */
    private static Dataset<Row> exact() {
        return Sparks.frame(COLUMNS, 12, i ->
                new Object[] {2000 + i / 3 * 5, i % 3 * 40.0, 1e6 * Math.exp(A[i % 3] + B[i % 3] * K[i / 3]), 1e6});
    }

    /** One cell has no deaths, and one in the last year no exposure. */
    private static Dataset<Row> noisy() {
        double[] deaths = {12, 30, 210, 9, 33, 190, 0, 25, 185, 6, 21, 160, 4, 0, 158};
        double[] exposure = {2000, 3000, 2500};
        return Sparks.frame(COLUMNS, 15, i ->
                new Object[] {2001 + i / 3, i % 3 * 40.0, deaths[i], i == 13 ? 0 : exposure[i % 3]});
    }

    @Test
    void anExactModelIsRecoveredAndProjectedByHand() {
        Result result = forecast().setHorizon(2).analyze(exact());
        Tables.assertClose(1e-10, Tables.column(result.table("ages"), "a"), A);
        Tables.assertClose(1e-10, Tables.column(result.table("ages"), "b"), B);
        // The steps −1, −1/2 and −2 have the mean −7/6 and the variance 7/12.
        double sigma = Math.sqrt(7.0 / 12);
        Tables.assertRow(
                1e-10,
                result.table("summary"),
                "df drift sigma drift_std_error",
                4,
                -7.0 / 6,
                sigma,
                sigma / Math.sqrt(3));
        double k = -2 - 7.0 / 3;
        double half = 1.959963984540054 * sigma * Math.sqrt(2 + 4.0 / 3);
        Tables.assertRow(
                1e-10, result.table("periods").where("period = 2025"), "k conf_low conf_high", k, k - half, k + half);
        // At age 40 b is negative, so the upper limit of k gives the lower rate.
        Tables.assertRow(
                1e-10,
                result.table("rates").where("period = 2025 AND age = 40 AND forecast"),
                "mx mx_conf_low mx_conf_high",
                Math.exp(-4 - 0.2 * k),
                Math.exp(-4 - 0.2 * (k + half)),
                Math.exp(-4 - 0.2 * (k - half)));
        assertThat(result.warnings()).isEmpty();
        for (String table : List.of("rates", "periods", "ages")) {
            assertThat(Presentation.of(result).draw(result, table))
                    .singleElement()
                    .satisfies(
                            figure -> assertThat(figure.svg()).contains("<path").doesNotContain("NaN"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void theFitIsThatOfAlternatingPoissonRegressions(String execution) {
        // R, 300 times by turns on the cells with exposure, and then scaled to sum(b) = 1 and sum(k) = 0:
        // glm(D ~ 0 + age + age:k[year], poisson, offset = log(E)); glm(D ~ 0 + year:b[age], poisson, offset = log(E) +
        // a[age])
        Result result = Sparks.under(execution, () -> forecast().analyze(noisy()));
        Tables.assertClose(
                1e-9,
                Tables.column(result.table("ages"), "a"),
                -5.95079979956727,
                -4.74643616571840,
                -2.63185676261225);
        Tables.assertClose(
                1e-9,
                Tables.column(result.table("ages"), "b"),
                0.712552755285888,
                0.177055369120510,
                0.110391875593602);
        Tables.assertRow(
                1e-9,
                result.table("summary").where("converged"),
                "deviance df drift sigma",
                12.0910681545132,
                5,
                -0.497456704629176,
                0.672665266609214);
    }

    @Test
    void anObservedJumpOffScalesTheAgesThatHaveALastRate() {
        Dataset<Row> fitted = forecast().setHorizon(1).transform(noisy());
        double[] last = Tables.column(fitted.where("period = 2005"), "mx");
        double[] high = Tables.column(fitted.where("forecast"), "mx_conf_high");
        Dataset<Row> observed = forecast().setHorizon(1).setJumpOff("observed").transform(noisy());
        Tables.assertClose(
                1e-12,
                Tables.column(observed.where("forecast"), "mx_conf_high"),
                high[0] * 4 / 2000 / last[0],
                high[1],
                high[2] * 158 / 2500 / last[2]);
    }

    @Test
    void ratesThatNeverChangeStay() {
        Result result = forecast().setHorizon(1).analyze(Sparks.frame(COLUMNS, 6, i ->
                new Object[] {2000 + i / 2, i % 2 * 50.0, 10.0 + i % 2 * 60, 1000.0}));
        Tables.assertClose(1e-12, Tables.column(result.table("rates").where("forecast"), "mx_conf_high"), 0.01, 0.07);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void groupsThatCannotBeFittedAreSkippedByName() {
        Dataset<Row> all = exact().withColumn("land", functions.lit("whole"))
                .union(exact().where("year < 2010").withColumn("land", functions.lit("short")))
                .union(exact().where("year <> 2005").withColumn("land", functions.lit("uneven")))
                .union(exact().where("age <> 40").withColumn("land", functions.lit("thin")));
        Result result = forecast().setByCols("land").analyze(all);
        assertThat(Tables.texts(result.table("summary"), "land")).containsExactly("whole");
        assertThat(result.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("land=short", "period"),
                        warning -> assertThat(warning).contains("land=thin", "empty", "40"),
                        warning -> assertThat(warning).contains("land=uneven", "period", "2015"));
    }
}
