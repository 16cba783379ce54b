package dev.riskset.numeric;

import dev.riskset.Internal;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Exact confidence limits and tests for counts, which may be fractional. */
@Internal
public final class ExactLimits {
    private ExactLimits() {}

    /** The limits of a Poisson mean (Garwood 1936): quantiles of the gamma distributions of shapes d and d + 1, for a count d. */
    public static ConfLimits poisson(double count, double level) {
        return new ConfLimits(gamma(count, 1, (1 - level) / 2), gamma(count + 1, 1, (1 + level) / 2));
    }

    /** A quantile of the gamma distribution with this shape and scale; 0 if the shape is. */
    public static double gamma(double shape, double scale, double p) {
        if (!(shape > 0 && Double.isFinite(shape))) {
            return shape == 0 ? 0 : Double.NaN;
        }
        return scale * GammaDistribution.of(shape, 1).inverseCumulativeProbability(p);
    }

    /**
     * The limits of a binomial probability (Clopper and Pearson 1934): quantiles of Beta(d, m + 1) and Beta(d + 1, m), for d
     * events and m others.
     */
    public static ConfLimits binomial(double events, double others, double level) {
        double tail = (1 - level) / 2;
        return new ConfLimits(
                events == 0 ? 0 : BetaDistribution.of(events, others + 1).inverseCumulativeProbability(tail),
                others == 0 ? 1 : BetaDistribution.of(events + 1, others).inverseSurvivalProbability(tail));
    }

    /** Twice the smaller tail of a Poisson count. */
    public static double poissonTest(double count, double mean) {
        return mean > 0
                ? Alternative.TWO_SIDED.pValue(
                        RegularizedGamma.Q.value(count + 1, mean),
                        count == 0 ? 1 : RegularizedGamma.P.value(count, mean))
                : Double.NaN;
    }

    /** Twice the smaller tail of a binomial count. */
    public static double binomialTest(double events, double others, double p) {
        if (!(p > 0 && p < 1)) {
            return Double.NaN;
        }
        return Alternative.TWO_SIDED.pValue(
                others == 0 ? 1 : RegularizedBeta.complement(p, events + 1, others),
                events == 0 ? 1 : RegularizedBeta.value(p, events, others + 1));
    }
}
