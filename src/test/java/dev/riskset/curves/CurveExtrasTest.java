package dev.riskset.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.Words;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Arrays;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurveExtrasTest {
    private static KaplanMeier estimator() {
        return new KaplanMeier().setTimeCol("time").setEventCol("event");
    }

    // R: summary(survfit(Surv(time, 1 - event) ~ 1, d, conf.type = "log-log"))$table
    @Test
    void medianFollowUpMatchesTheReversedCurveInR() {
        assertThat(estimator().fit(Samples.trial()).followUp().first()).isEqualTo(RowFactory.create(46.0, 17.0, null));
    }

    @Test
    void survivalAfterALandmarkIsTheRatioOfSurvivals() {
        double[] whole = Tables.column(
                estimator().setTimes(14, 30, 45).fit(Samples.trial()).at(), "survival");
        KaplanMeierModel later =
                estimator().setLandmark(14).setTimes(14, 30, 45).fit(Samples.trial());
        Tables.assertClose(1e-14, Tables.column(later.at(), "survival"), 1, whole[1] / whole[0], whole[2] / whole[0]);
        assertThat(Tables.cell(later.summary(), "n")).isEqualTo(8);
    }

    // R: f <- survfit(Surv(time, event) ~ 1, d, weights = exp(x), cluster = rank(x) %% 5, robust = TRUE); f$std.err,
    // f$std.chaz
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void robustErrorsMatchR(String execution) {
        Dataset<Row> rows = Samples.trial().withColumn("id", functions.expr("rank() OVER (ORDER BY x) % 5"));
        Dataset<Row> at = Sparks.under(
                execution,
                () -> estimator()
                        .setWeightCol("exp(x)")
                        .setClusterCol("id")
                        .setTimes(9, 24)
                        .fit(rows)
                        .at());
        Tables.assertClose(1e-10, Tables.column(at, "std_error"), 0.1582954059410693, 0.0592778951171242);
        Tables.assertClose(1e-10, Tables.column(at, "cumhaz_std_error"), 0.275100054871140, 0.277735764009262);
    }

    @Test
    void robustErrorsAreTheInfinitesimalJackknifeAlsoWithDelayedEntry() {
        Dataset<Row> rows = Samples.cohort(3, 80, 1);
        KaplanMeier estimator = estimator().setEntryCol("entry").setTimes(3).setRmstHorizon(4);
        Function<KaplanMeierModel, double[]> estimates =
                model -> new double[] {Tables.cell(model.at(), "survival"), Tables.cell(model.summary(), "rmst")};
        double[] variances = new double[2];
        for (int site = 0; site < 7; site++) {
            double[] up = estimates.apply(estimator
                    .setWeightCol("w * IF(site = 's" + site + "', 1.00001, 1)")
                    .fit(rows));
            double[] down = estimates.apply(estimator
                    .setWeightCol("w * IF(site = 's" + site + "', 0.99999, 1)")
                    .fit(rows));
            Arrays.setAll(variances, j -> variances[j] + Math.pow((up[j] - down[j]) / 2e-5, 2));
        }
        KaplanMeierModel robust = Sparks.under(
                "rdd", () -> estimator.setWeightCol("w").setClusterCol("site").fit(rows));
        Tables.assertClose(
                1e-7,
                new double[] {Tables.cell(robust.at(), "std_error"), Tables.cell(robust.summary(), "rmst_std_error")},
                Math.sqrt(variances[0]),
                Math.sqrt(variances[1]));
    }

    @Test
    void theHallWellnerValueOfAWholeBridgeIsKolmogorovs() {
        assertThat(Band.HALL_WELLNER.criticalValue(0.95, 0, 1 - 1e-12)).isCloseTo(1.3580986, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(Band.class)
    void aBandHoldsTheWholeTrueCurveAsOftenAsItClaims(Band band) {
        int trials = 500;
        Dataset<Row> rows = Sparks.SPARK
                .range(0, 300L * trials, 1, 2)
                .selectExpr("id % " + trials + " AS trial", "-ln(rand(1)) AS death", "3 * rand(7) AS censoring")
                .selectExpr("trial", "least(death, censoring) AS time", "death < censoring AS event");
        Dataset<Row> curves = estimator()
                .setByCols("trial")
                .setBand(Words.label(band))
                .setBandRange(0.1, 1.5)
                .fit(rows)
                .curve();
        long misses = curves.where("exp(-time) < band_low OR exp(-time) > band_high")
                .select("trial")
                .distinct()
                .count();
        // 25 are expected, give or take 5; the pointwise limits miss in about 200.
        assertThat(misses).isBetween(10L, 40L);
    }
}
