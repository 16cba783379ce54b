package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.numeric.Alternative;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Wald;
import dev.riskset.parametric.fit.FollowUpTotals;
import java.util.List;
import org.apache.commons.statistics.distribution.FDistribution;

/**
 * The tests for two samples that particular families allow: Lee &amp; Wang §10.2 to §10.4.
 *
 * @param nullRatio k, the first sample's parameter over the second's under the hypothesis
 */
@Internal
public record TwoSampleTests(
        JointFit fit, List<FollowUpTotals> samples, double nullRatio, Alternative side, double level) {
    /** The places of λ and γ among the parameters of the exponential, Weibull and gamma. */
    private static final int RATE = 0;

    private static final int SHAPE = 1;

    /** Those of the lognormal's μ and σ. */
    private static final int MU = 0;

    private static final int SIGMA = 1;

    /**
     * A test of one parameter. What it does not define is NaN.
     *
     * @param ratio the first sample's parameter over the second's, with two-sided limits
     */
    public record Test(
            String name, String parameter, double statistic, double df, double df2, double pValue, Estimate ratio) {}

    /**
     * Cox's (1953) F test of λ₁ = kλ₂, where each sample's Σ(λt)ᵖ is gamma with a known shape m: Lee &amp; Wang
     * §10.2.2. With R = λ̂₁/λ̂₂, F = (k/R)ᵖ on 2m₁ and 2m₂ degrees of freedom. The limits of R are R·F^(1/p) at that
     * distribution's quantiles (10.2.8).
     *
     * @param power p: the known γ of a Weibull (§10.3), and otherwise 1
     * @param shape1 m₁: the number of events, times the known γ for a gamma (§10.4)
     */
    public Test f(double power, double shape1, double shape2) {
        double ratio = ratio(RATE);
        double statistic = Math.pow(nullRatio / ratio, power);
        double df = 2 * shape1;
        double df2 = 2 * shape2;
        FDistribution f = FDistribution.of(df, df2);
        ConfLimits limits = new ConfLimits((1 - level) / 2, (1 + level) / 2)
                .map(p -> ratio * Math.pow(f.inverseCumulativeProbability(p), 1 / power));
        return new Test("f", "lambda", statistic, df, df2, side.f(statistic, df, df2), new Estimate(ratio, limits));
    }

    /**
     * Thoman and Bain's (1969) statistics for two Weibulls: γ̂₁/γ̂₂ for the shapes, and G = ½(γ̂₁ + γ̂₂)(log λ̂₂ − log
     * λ̂₁) for the rates, Lee &amp; Wang (10.3.2). In place of their simulated tables, each log ratio is taken as
     * normal about log k, with the sum of the two samples' variances.
     */
    public List<Test> thomanBain() {
        double g = -(fit.estimate(0, SHAPE) + fit.estimate(1, SHAPE)) / 2 * Math.log(ratio(RATE));
        return List.of(thomanBain(SHAPE, ratio(SHAPE)), thomanBain(RATE, g));
    }

    private Test thomanBain(int parameter, double statistic) {
        double ratio = ratio(parameter);
        double logError = Math.hypot(
                fit.error(0, parameter) / fit.estimate(0, parameter),
                fit.error(1, parameter) / fit.estimate(1, parameter));
        double z = Math.log(ratio / nullRatio) / logError;
        // The upper tail stands for longer survival, which is a lower rate.
        double pValue = side.normal(parameter == SHAPE ? z : -z);
        return new Test(
                "thoman-bain",
                fit.family().parameters().get(parameter).name(),
                statistic,
                Double.NaN,
                Double.NaN,
                pValue,
                Wald.at(level).ratio(ratio, logError));
    }

    /**
     * For two uncensored lognormals, t = (μ̂₁ − μ̂₂)/√(s²(1/n₁ + 1/n₂)) with s² = (n₁σ̂₁² + n₂σ̂₂²)/(n₁ + n₂ − 2). It
     * is R's {@code t.test} of the log times with {@code var.equal = TRUE}.
     */
    public Test t() {
        double n1 = samples.get(0).size();
        double n2 = samples.get(1).size();
        double df = n1 + n2 - 2;
        double variance = (n1 * Math.pow(fit.estimate(0, SIGMA), 2) + n2 * Math.pow(fit.estimate(1, SIGMA), 2)) / df;
        double t = (fit.estimate(0, MU) - fit.estimate(1, MU)) / Math.sqrt(variance * (1 / n1 + 1 / n2));
        return new Test("t", "mu", t, df, Double.NaN, side.t(t, df), new Estimate(Double.NaN, ConfLimits.NONE));
    }

    private double ratio(int parameter) {
        return fit.estimate(0, parameter) / fit.estimate(1, parameter);
    }
}
