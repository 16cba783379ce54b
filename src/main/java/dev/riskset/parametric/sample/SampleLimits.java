package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.ExactLimits;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.GroupModel;
import java.util.Map;
import org.apache.commons.statistics.distribution.TDistribution;

/** Exact confidence limits for a sample of n subjects with r events, without covariates or delayed entry. */
@Internal
public final class SampleLimits {
    private SampleLimits() {}

    /** The limits by parameter. Only the exponential and the uncensored lognormal have any. */
    public static Map<String, ConfLimits> of(Distribution distribution, GroupModel model, double level) {
        double[] p = model.parameters();
        FollowUpTotals totals = model.likelihood().totals();
        if (distribution == Distribution.EXPONENTIAL) {
            return exponential(totals.events(), p[0], level);
        }
        if (distribution != Distribution.LOGNORMAL || !totals.isUncensored() || totals.size() <= 1) {
            return Map.of();
        }
        return lognormal(totals.size(), p[0], p[1], level);
    }

    /**
     * 2rλ/λ̂ is χ² on 2r degrees of freedom: Lee &amp; Wang (7.2.12). The mean is 1/λ (7.2.14), and the median (log
     * 2)/λ.
     */
    private static Map<String, ConfLimits> exponential(double events, double rate, double level) {
        ConfLimits limits = rate(events, events / rate, level);
        return Map.of(
                "lambda",
                limits,
                "mean",
                limits.mapDecreasing(lambda -> 1 / lambda),
                "median",
                limits.mapDecreasing(lambda -> Math.log(2) / lambda));
    }

    /**
     * From the maximum likelihood estimates. The limits of μ are μ̂ ± t·σ̂/√(n − 1), with Student's t on n − 1 degrees
     * of freedom, as from R's {@code t.test} of the log times. Those of σ follow because nσ̂²/σ² is χ² on as many:
     * Lee &amp; Wang (7.4.4).
     */
    private static Map<String, ConfLimits> lognormal(double n, double mu, double sigma, double level) {
        double margin =
                TDistribution.of(n - 1).inverseCumulativeProbability((1 + level) / 2) * sigma / Math.sqrt(n - 1);
        ConfLimits precision = rate((n - 1) / 2, n * sigma * sigma / 2, level);
        return Map.of(
                "mu",
                new ConfLimits(mu - margin, mu + margin),
                "sigma",
                precision.mapDecreasing(inverseVariance -> Math.pow(inverseVariance, -0.5)));
    }

    /**
     * The limits of a rate λ for which 2λ·total is χ² on 2·shape degrees of freedom; none unless the shape is above 0.
     */
    static ConfLimits rate(double shape, double total, double level) {
        return shape > 0
                ? new ConfLimits((1 - level) / 2, (1 + level) / 2).map(p -> ExactLimits.gamma(shape, 1 / total, p))
                : ConfLimits.NONE;
    }
}
