package dev.riskset.numeric;

import dev.riskset.Internal;
import java.io.Serializable;

/** Normal confidence limits of one level. */
@Internal
public record Wald(double z) implements Serializable {
    public static Wald at(double level) {
        return new Wald(Tails.criticalValue(level));
    }

    /** estimate ± z·error. */
    public ConfLimits around(double estimate, double error) {
        return new ConfLimits(estimate - z * error, estimate + z * error);
    }

    /** ratio·exp(±z·error), from the error of the ratio's logarithm. There are none if the ratio is 0 or infinite. */
    public ConfLimits aroundRatio(double ratio, double logError) {
        double factor = ratio > 0 && Double.isFinite(ratio * logError) ? Math.exp(z * logError) : Double.NaN;
        return new ConfLimits(ratio / factor, ratio * factor);
    }

    /** An estimate with the limits {@link #around} it. */
    public Estimate plain(double estimate, double error) {
        return new Estimate(estimate, around(estimate, error));
    }

    /** A ratio with the limits of {@link #aroundRatio}. */
    public Estimate ratio(double ratio, double logError) {
        return new Estimate(ratio, aroundRatio(ratio, logError));
    }
}
