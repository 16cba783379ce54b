package dev.riskset.histories.multistate;

import dev.riskset.Internal;
import dev.riskset.curves.ConfType;
import dev.riskset.numeric.ConfLimits;
import java.io.Serializable;

/** The probability of being in one state at one time, and the mean time in it until then, with their standard errors. */
@Internal
public record StateEstimate(double probability, double error, double rmst, double rmstError) implements Serializable {
    /** A probability this near 0 or 1 has no error. */
    static final double CERTAIN = 1e-10;

    static final StateEstimate NONE = new StateEstimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** From values that round-off may have taken just out of their range. */
    static StateEstimate of(double probability, double variance, double rmst, double rmstVariance) {
        return new StateEstimate(
                Math.max(0, Math.min(1, probability)),
                isCertain(probability) ? 0 : Math.sqrt(Math.max(0, variance)),
                Math.max(0, rmst),
                Math.sqrt(Math.max(0, rmstVariance)));
    }

    private static boolean isCertain(double probability) {
        return probability <= CERTAIN || probability >= 1 - CERTAIN;
    }

    public ConfLimits limits(ConfType type, double z) {
        return isCertain(probability) ? ConfLimits.at(probability) : type.limits(probability, error, z);
    }
}
