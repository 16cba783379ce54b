package dev.riskset.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KaplanMeierTest {
    private static final double EMPTY = Double.NaN;

    private static KaplanMeier estimator() {
        return new KaplanMeier().setTimeCol("time").setEventCol("event");
    }

    @Test
    void fourPatientsByHand() {
        KaplanMeierModel model =
                estimator().setTimes(0, 2.5, 9).fit(Sparks.frame("time double, event int", 1, 1, 2, 0, 3, 1, 4, 0));
        Tables.assertClose(1e-14, Tables.column(model.curve(), "survival"), 0.75, 0.75, 0.375, 0.375);
        Tables.assertClose(1e-14, Tables.column(model.curve(), "cumhaz"), 0.25, 0.25, 0.75, 0.75);
        Tables.assertClose(1e-14, Tables.column(model.at(), "n_risk"), 4, 2, 0);
        Tables.assertClose(1e-14, Tables.column(model.at(), "std_error"), 0, 0.75 * Math.sqrt(1.0 / 12), EMPTY);
        Tables.assertClose(1e-14, Tables.column(model.at(), "mean_residual_life"), 2.875, 1, EMPTY);
        // S is exactly 0.75 from 1 to 3, so the first quartile is midway.
        Tables.assertClose(1e-14, Tables.column(model.quantiles(), "time"), 2, 3, EMPTY);
        assertThat(Tables.cell(model.summary(), "rmst_std_error"))
                .isCloseTo(Math.sqrt(1.875 * 1.875 / 12 + 0.375 * 0.375 / 2), within(1e-14));
    }

    // R: summary(survfit(Surv(time, event) ~ 1, d, conf.type = type), times = 14)
    @ParameterizedTest
    @CsvSource({
        "log-log, 0.304786739339512, 0.793852327071219",
        "log, 0.38567763736916, 0.909641546136783",
        "plain, 0.338193260028664, 0.846422124586721",
        "logit, 0.33652685872999, 0.806251909747088",
        "arcsin, 0.337298839591692, 0.823177666353552"
    })
    void limitsMatchR(String type, double low, double high) {
        Dataset<Row> at =
                estimator().setTimes(14).setConfType(type).fit(Samples.trial()).at();
        Tables.assertClose(1e-12, new double[] {Tables.cell(at, "conf_low"), Tables.cell(at, "conf_high")}, low, high);
    }

    // R: summary(survfit(Surv(time, event) ~ 1, d, conf.type = "log-log"), rmean = 40)$table
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void medianAndMeanMatchR(String execution) {
        Dataset<Row> summary = Sparks.under(
                execution,
                () -> estimator().setRmstHorizon(40).fit(Samples.trial()).summary());
        double[] cells = Stream.of("median", "median_conf_low", "median_conf_high", "rmst", "rmst_std_error")
                .mapToDouble(name -> Tables.cell(summary, name))
                .toArray();
        Tables.assertClose(1e-12, cells, 24, 9, 41, 23.70769230769231, 3.65484512873728);
    }

    @Test
    void timesThatDifferByRoundOffAreOne() {
        Dataset<Row> rows =
                Sparks.frame("time double, event int", 0.1 + 0.2, 1, 0.3, 0, 2010.3 - 2010, 0, 5, 1, 5.000001, 1);
        assertThat(Tables.column(estimator().fit(rows).curve(), "n_risk")).containsExactly(5, 2, 1);
    }

    @Test
    void aRowIsAtRiskAfterItsEntryAndAGapIsReported() {
        KaplanMeierModel model = estimator()
                .setEntryCol("entry")
                .fit(Sparks.frame("entry double, time double, event int", 0, 2, 1, 0, 3, 0, 2, 3, 0, 5, 6, 1, 4, 4, 1));
        assertThat(Tables.column(model.curve(), "n_risk")).containsExactly(2, 2, 1);
        assertThat(model.warnings())
                .anyMatch(text -> text.contains("risk set"))
                .anyMatch(text -> text.contains("never at risk"));
    }

    @Test
    void fractionalWeightsBringTheCurveExactlyToZero() {
        Dataset<Row> rows = Sparks.frame("time double, event int, w double", 1, 1, 0.1, 2, 1, 0.7, 3, 1, 0.2);
        assertThat(Tables.column(estimator().setWeightCol("w").fit(rows).curve(), "survival")[2])
                .isZero();
    }

    @Test
    void manyDistinctTimesLeaveTheDensePath() {
        int n = 100_000;
        Dataset<Row> rows = Sparks.SPARK.range(1, n + 1).selectExpr("id / 7 AS time", "1 AS event");
        KaplanMeierModel model = estimator().fit(rows);
        assertThat(Tables.cell(model.summary(), "rmst")).isCloseTo((n + 1) / 14.0, within(1e-6));
        assertThat(model.curve()
                        .where("abs(survival - (n_risk - 1) / " + n + ") < 1e-12")
                        .count())
                .isEqualTo(n);
    }

    @Test
    void theModelPredictsItsGroupsMedian() {
        KaplanMeierModel model = estimator().setByCols("arm").fit(Samples.trial());
        double[] medians = Tables.column(model.summary(), "median");
        Tables.assertClose(
                0,
                Tables.column(model.transform(Sparks.frame("arm string", "b", "a", "c")), "prediction"),
                medians[1],
                medians[0],
                EMPTY);
    }

    // R: f <- survfit(Surv(time, event) ~ 1, d, conf.int = 0.8, conf.type = "log-log"); summary(f, times = 14);
    // quantile(f, 0.5)
    @Test
    void limitsFollowTheConfidenceLevel() {
        KaplanMeierModel model = estimator().setConfLevel(0.8).setTimes(14).fit(Samples.trial());
        Tables.assertClose(1e-12, Tables.column(model.at(), "conf_low"), 0.408688508013083);
        Tables.assertClose(1e-12, Tables.column(model.at(), "conf_high"), 0.735989499062579);
        assertThat(Tables.cell(model.summary(), "median_conf_low")).isEqualTo(14);
        assertThat(Tables.cell(model.summary(), "median_conf_high")).isEqualTo(33);
    }
}
