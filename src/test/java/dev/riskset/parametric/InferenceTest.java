package dev.riskset.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.stage.Analysis;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InferenceTest {
    private static Parametric model(String... covariates) {
        return new Parametric().setTimeCol("time").setEventCol("event").setCovariates(covariates);
    }

    // R: survreg(Surv(time, event) ~ x, d, cluster = time %% 5)
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void theSandwichMatchesSurvreg(String execution) {
        Dataset<Row> coefficients = Sparks.under(
                execution,
                () -> model("x").setClusterCol("time % 5").fit(Samples.trial()).coefficients());
        Tables.assertClose(
                1e-7,
                Tables.column(coefficients, "std_error"),
                0.153201780698172,
                0.171009128665631,
                0.145212117422359);
    }

    // R: predict(survreg(Surv(time, event) ~ x, d), data.frame(x = 1), type = "quantile", p = 0.3, se.fit = TRUE)
    @Test
    void aPredictedQuantileMatchesSurvreg() {
        Dataset<Row> quantiles = model("x")
                .setPredict(Sparks.frame("name string, x double", "one", 1))
                .setQuantiles(0.3)
                .fit(Samples.trial())
                .table("quantiles");
        Tables.assertClose(
                1e-7,
                new double[] {Tables.cell(quantiles, "time"), Tables.cell(quantiles, "std_error")},
                10.71172021760763,
                1.97589964469896);
        assertThat(Tables.texts(quantiles, "name")).containsExactly("one");
    }

    @Test
    void aContrastIsTheCoefficientUnderAnotherReference() {
        Dataset<Row> rows = Samples.cohort(1, 300, 3);
        Dataset<Row> contrast = model("g")
                .setCategoricalCols("g")
                .setContrasts("2 * [g=2] / 2 = [g=1]", "[g=1] - [g=2]")
                .fit(rows)
                .table("contrasts");
        Dataset<Row> direct = model("g")
                .setCategoricalCols("g")
                .setReference(Map.of("g", "1"))
                .fit(rows)
                .coefficients()
                .where("term = 'g=2'");
        Tables.assertSameTable(
                contrast.limit(1).select("estimate", "std_error", "p_value"),
                direct.select("estimate", "std_error", "p_value"));
        assertThat(Tables.column(contrast, "df")).containsExactly(1, 1, 1);
        assertThatThrownBy(() -> model("x").setContrasts("[y] = 0").fit(rows)).hasMessageContaining("no term [y]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward", "backward", "stepwise", "bic"})
    void selectionFindsTheOneTrueCovariate(String search) {
        Dataset<Row> rows = Samples.cohort(2, 600, 4);
        ParametricModel chosen = model("site", "x", "w")
                .setEntryCol("entry")
                .setSelection(search)
                .setEntryP(0.01)
                .setStayP(0.01)
                .fit(rows);
        Tables.assertSameTable(
                chosen.coefficients(), model("x").setEntryCol("entry").fit(rows).coefficients());
    }

    @Test
    void candidatesShareTheirPasses() {
        Dataset<Row> rows = Samples.cohort(2, 300, 4);
        ToIntFunction<Analysis<?>> jobs =
                analysis -> Sparks.under("rdd", () -> Sparks.jobsOf(() -> analysis.analyze(rows)));
        int one = jobs.applyAsInt(model("x"));
        assertThat(jobs.applyAsInt(model("x", "w", "g", "entry").setSelection("aic")))
                .isLessThan(3 * one);
        assertThat(jobs.applyAsInt(new ChooseDistribution()
                        .setTimeCol("time")
                        .setEventCol("event")
                        .setCovariates("x")
                        .setDistributions("exponential", "weibull", "lognormal", "loglogistic", "gompertz")))
                .isLessThan(2 * one);
    }

    @Test
    void theSameHypothesisGivesOneLikelihoodRatioInEveryAnalysis() {
        Dataset<Row> rows = Samples.trial();
        double shape = Tables.cell(
                new GoodnessOfFit()
                        .setTimeCol("time")
                        .setEventCol("event")
                        .setParameters(Map.of("gamma", 1.0))
                        .transform(rows),
                "statistic");
        Dataset<Row> nested = new ChooseDistribution()
                .setTimeCol("time")
                .setEventCol("event")
                .setDistributions("exponential", "weibull")
                .analyze(rows)
                .table("tests");
        assertThat(shape)
                .isCloseTo(Tables.cell(nested, "statistic"), within(1e-9))
                .isCloseTo(2 * (48.5457029219616 - 47.7863471456992), within(1e-9));
        Dataset<Row> groups = new CompareParametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setGroupCol("arm")
                .setCommon("gamma")
                .transform(rows);
        assertThat(Tables.cell(groups, "statistic"))
                .isCloseTo(Tables.cell(model("arm").fit(rows).tests(), "statistic"), within(1e-9));
    }

    @Test
    void plotsResidualsAndKnotsAreTheSameWhenDistributed() {
        Dataset<Row> rows = Samples.cohort(3, 200, 2).where("event = 1");
        for (Parametric model : List.of(
                model().setPlots(true).setDistribution("lognormal"),
                model().setDistribution("royston-parmar").setDf(2))) {
            model.setByCols("g").setWeightCol("w").setTimes(1);
            Tables.assertSameResult(Sparks.under("rdd", () -> model.analyze(rows)), model.analyze(rows));
        }
        Dataset<Row> residuals = Sparks.under(
                "udaf", () -> model("x").setIdCol("time").fit(Samples.trial()).residuals());
        // The score of the intercept, which is 0 at the maximum.
        assertThat(Arrays.stream(Tables.column(residuals, "martingale")).sum()).isCloseTo(0, within(1e-9));
    }

    // R: exp(quantile(log(d$time[d$event == 1]), 0:3 / 3))
    @Test
    void knotsAreTypeSevenQuantiles() {
        Tables.assertClose(
                1e-12,
                Tables.column(
                        model().setDistribution("royston-parmar")
                                .fit(Samples.trial())
                                .table("knots"),
                        "time"),
                3.0000000000000,
                10.4280799346593,
                22.9551741932687,
                52.0000000000000);
    }

    @Test
    void theBestLinearEstimatesOfTwoAreTheirMeanAndScaledRange() {
        Dataset<Row> estimates = model().setDistribution("lognormal")
                .fit(Sparks.frame("time double, event int", 1, 1, Math.E, 1))
                .table("estimates")
                .where("method = 'best-linear'");
        Tables.assertClose(1e-9, Tables.column(estimates, "estimate"), 0.5, Math.sqrt(Math.PI) / 2);
    }
}
