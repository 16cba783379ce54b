package dev.riskset.parametric;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.stage.Analysis;
import dev.riskset.testing.Samples;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Options and data that the parametric analyses cannot use are refused, in words that name the fault. */
class RefusalsTest {
    private static Parametric model(String family) {
        return new Parametric().setTimeCol("time").setEventCol("event").setDistribution(family);
    }

    private static CompareParametric compare() {
        return new CompareParametric().setTimeCol("time").setEventCol("event").setGroupCol("arm");
    }

    private static void assertRefused(Analysis<?> analysis, String... words) {
        assertThatThrownBy(() -> analysis.analyze(Samples.trial()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void anOptionMustSuitTheFamily() {
        assertRefused(model("weibull").setBreaks(10), "breaks", "piecewise-exponential");
        assertRefused(model("weibull").setDf(2), "df", "royston-parmar");
        assertRefused(model("royston-parmar").setKnots(3, 52).setDf(2), "df", "with knots");
        assertRefused(model("weibull").setPotentialTimeCol("60"), "potential-time", "exponential");
        assertRefused(model("gompertz").setStrataCols("arm"), "strata", "gompertz");
        assertRefused(model("weibull").setStrataCols("arm").setFixed("gamma", 2), "strata", "fixed shape");
        assertRefused(model("weibull").setFixed("sigma", 2), "fixed", "sigma", "lambda, gamma");
        assertRefused(model("loglogistic").setFixed("alpha", 2), "alpha", "gamma");
    }

    @Test
    void anOptionMustSuitTheModel() {
        assertRefused(model("weibull").setCovariates("x").setTimes(5), "times", "predict");
        assertRefused(
                new Parametric().setLowerCol("time").setUpperCol("time + 1").setPlots(true), "plots", "right-censored");
        assertRefused(
                new Parametric().setLowerCol("time").setUpperCol("time + 1").setExpectedRateCol("0.1"),
                "expected-rate",
                "lower and upper");
    }

    @Test
    void aSplineNeedsDistinctKnots() {
        assertRefused(model("royston-parmar").setTimeCol("least(time, 5)"), "distinct knots", "df 3");
    }

    @Test
    void theTwoParameterExponentialNeedsASimpleSampleThatOutlivesItsFirstEvent() {
        String family = "two-parameter-exponential";
        assertRefused(model(family).setCovariates("x"), "covariates", family);
        assertRefused(model(family).setWhere("event = 0"), "no events");
        assertRefused(model(family).setWhere("time = 14"), "beyond the first event");
        assertRefused(
                new ChooseDistribution().setTimeCol("time").setDistributions(family), family, "no regular likelihood");
    }

    @Test
    void aComparisonNeedsGroupsWithEventsAndAValueForEach() {
        assertRefused(compare().setWhere("arm = 'a'"), "arm", "single level");
        assertRefused(compare().setGroupCol("event"), "level with no events");
        assertRefused(compare().setFixed(Map.of("gamma", "[1, 2, 3]")), "3 values for 2 groups");
        assertRefused(compare().setCommon("sigma"), "common", "sigma");
        assertRefused(compare().setDistribution("royston-parmar"), "distribution", "royston-parmar");
    }

    @Test
    void aStatedDistributionNeedsPossibleValuesAndOrderedTimes() {
        assertRefused(new GoodnessOfFit().setTimeCol("time").setParameter("gamma", -1), "parameters", "gamma");
        assertRefused(
                new DistributionFunctions()
                        .setDistribution("exponential")
                        .setParameter("lambda", 1)
                        .setTimes(2, 1),
                "times must increase");
    }
}
