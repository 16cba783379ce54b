package dev.riskset.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In R, d has w = 0.5 + abs(x), id = 1:16, g = time %% 3, unit = time %% 7 and entry = floor(time / 3). */
class SamplingWeightsTest {
    private static final String WEIGHT = "0.5 + abs(x)";

    private static KaplanMeier curve() {
        return new KaplanMeier().setTimeCol("time").setEventCol("event").setWeightCol(WEIGHT);
    }

    private static Compare compare() {
        return new Compare()
                .setTimeCol("time")
                .setEventCol("event")
                .setGroupCol("time % 3")
                .setWeightCol(WEIGHT);
    }

    // R: survfit(Surv(time, event) ~ 1, d, weights = w, robust = TRUE, id = id, conf.type = "log-log"), and with 1 -
    // event
    @ParameterizedTest
    @ValueSource(strings = {"1e-6", "1000"})
    void curvesMatchSurvfitAtAnyScale(String scale) {
        KaplanMeierModel fit = curve().setWeightCol(scale + " * (" + WEIGHT + ")")
                .setWeightType("sampling")
                .setTimes(10, 30)
                .fit(Samples.trial());
        Tables.assertClose(1e-10, Tables.column(fit.at(), "std_error"), 0.1413990831496, 0.1300484841960);
        assertThat(Tables.cell(fit.summary(), "median_conf_low")).isEqualTo(3);
        assertThat(Tables.cell(fit.summary(), "median_conf_high")).isEqualTo(41);
        assertThat(Tables.cell(fit.followUp(), "median_conf_low")).isEqualTo(12);
    }

    // R: coxph(Surv(time, event) ~ factor(g), d, weights = w, cluster = id, ties = "breslow")$rscore; ~ g; ~ g for each
    // pair
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void theLogRankTestIsTheRobustScoreTest(String execution) {
        Result result = Sparks.under(
                execution,
                () -> compare()
                        .setWeightType("sampling")
                        .setTrend(true)
                        .setPairwise("none")
                        .analyze(Samples.trial()));
        assertThat(result.warnings()).isEmpty();
        Tables.assertClose(1e-10, Tables.column(result.table("tests"), "statistic"), 3.902240606804);
        Tables.assertClose(1e-10, squares(result.table("trend")), 0.00846320966058);
        Tables.assertClose(1e-10, squares(result.table("pairwise")), 4.167224440018, 0.02105137842835, 3.857961255396);
    }

    private static double[] squares(Dataset<Row> table) {
        return Tables.column(table.selectExpr("z * z AS square"), "square");
    }

    // R: coxph(Surv(entry, time, event) ~ factor(g) + strata(arm), d, weights = w, cluster = unit, ties =
    // "breslow")$rscore
    @Test
    void clustersMaySpanStrata() {
        Compare compare = compare()
                .setTests("gehan-breslow", "logrank")
                .setEntryCol("floor(time / 3)")
                .setStrataCols("arm")
                .setClusterCol("time % 7");
        Dataset<Row> tests = Sparks.under("rdd", () -> compare.transform(Samples.trial()));
        Tables.assertClose(1e-10, Tables.column(tests.where("test = 'logrank'"), "statistic"), 3.475871659315);
    }

    @Test
    void fractionsAreDoubtedUnlessAnOptionExplainsThem() {
        assertThat(curve().fit(Samples.trial()).warnings())
                .singleElement()
                .asString()
                .contains("weight-type", WEIGHT);
        assertThat(curve().setWeightType("frequency").fit(Samples.trial()).warnings())
                .isEmpty();
        assertThat(curve().setWeightCol("0.1 * 3 * (time + 1) * 10")
                        .fit(Samples.trial())
                        .warnings())
                .isEmpty();
    }

    @Test
    void aTestThatCountsSubjectsIsRefused() {
        assertThatThrownBy(() -> compare()
                        .setWeightType("sampling")
                        .setTests("peto-peto")
                        .analyze(Samples.trial()))
                .hasMessageContainingAll("peto-peto", "weight-type");
    }
}
