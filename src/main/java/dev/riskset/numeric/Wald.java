package dev.riskset.numeric;

import dev.riskset.Internal;
import java.io.Serializable;

/** Normal confidence limits of one level. */
@Internal
public record Wald(double z) implements Serializable {
    public static Wald at(double level) {
        return new Wald(Tails.criticalValue(level));
    }

    /** The estimate and its two limits. */
    public double[] plain(double estimate, double error) {
        return new double[] {estimate, estimate - z * error, estimate + z * error};
    }

    /** A ratio and its two limits, from the error of its logarithm. The limits are NaN if the ratio is 0 or infinite. */
    public double[] ratio(double ratio, double logError) {
        double factor = ratio > 0 && Double.isFinite(ratio * logError) ? Math.exp(z * logError) : Double.NaN;
        return new double[] {ratio, ratio / factor, ratio * factor};
    }
}
