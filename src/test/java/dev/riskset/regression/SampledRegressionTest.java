package dev.riskset.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.outcomes.Logistic;
import dev.riskset.parametric.Parametric;
import dev.riskset.parametric.ParametricModel;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In R, d has w = 0.5 + abs(x). */
class SampledRegressionTest {
    private static final String WEIGHT = "0.5 + abs(x)";

    private static Parametric parametric(String scale) {
        return new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("x")
                .setWeightCol(scale + " * (" + WEIGHT + ")")
                .setWeightType("sampling");
    }

    // R: sqrt(colSums((d$w * resid(survreg(Surv(time, event) ~ x, d, weights = w), "dfbeta"))^2))
    @ParameterizedTest
    @ValueSource(strings = {"1e-12", "1e6"})
    void errorsMatchSurvregAtAnyScale(String scale) {
        ParametricModel fit = parametric(scale).fit(Samples.trial());
        Tables.assertClose(
                1e-7,
                Tables.column(fit.coefficients(), "std_error"),
                0.1438452496820,
                0.1450322193551,
                0.1827716495637);
        assertThat(Tables.texts(fit.tests(), "test")).containsExactly("wald");
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void theScaleMovesNoKnot() {
        Tables.assertSameTable(
                parametric("0.01")
                        .setDistribution("royston-parmar")
                        .fit(Samples.trial())
                        .tests(),
                parametric("7")
                        .setDistribution("royston-parmar")
                        .fit(Samples.trial())
                        .tests());
    }

    // R: sandwich::sandwich(glm(event ~ x, quasibinomial, d, weights = w))
    @Test
    void logisticErrorsMatchTheSandwichAndTestsOfFitAreLeftOut() {
        Logistic logistic = new Logistic()
                .setOutcomeCol("event")
                .setCovariates("x")
                .setWeightCol(WEIGHT)
                .setWeightType("sampling");
        Result result = Sparks.under("udaf", () -> logistic.analyze(Samples.trial()));
        Tables.assertClose(
                1e-7, Tables.column(result.table("coefficients"), "std_error"), 0.6155226754495, 0.4129085722455);
        assertThat(result.tableNames()).doesNotContain("goodness_of_fit");
    }

    @Test
    void whatNeedsALikelihoodIsRefused() {
        assertThatThrownBy(() -> parametric("1").setSelection("aic").fit(Samples.trial()))
                .hasMessageContainingAll("weight-type", "aic");
    }
}
