package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;

/**
 * The scale g on which normal limits for a probability p are taken. By the delta method they are g⁻¹(g(p) ±
 * z·g′(p)·se), where se is the standard error of p. These are the choices of {@code conf.type} in R's {@code survfit}.
 */
public enum ConfType {
    /** g = log p. */
    LOG_LOG,
    LOG,
    /** g = p. */
    PLAIN,
    /** g = log(p/(1 − p)). */
    LOGIT,
    /** g = arcsin √p. */
    ARCSIN;

    /** The limits, within [0, 1]. Both are 1 at a probability of 1, and there are none at 0. */
    @Internal
    public ConfLimits limits(double p, double standardError, double z) {
        if (p >= 1 || !(p > 0)) {
            return p >= 1 ? ConfLimits.at(1) : ConfLimits.NONE;
        }
        double margin = z * standardError;
        return new ConfLimits(shifted(p, -margin), shifted(p, margin)).within(0, 1);
    }

    /**
     * g⁻¹(g(p) + g′(p)·change): p moved by about {@code change}, along this scale. The result is not cut off at 0 or 1.
     */
    @Internal
    public double shifted(double p, double change) {
        return switch (this) {
            case LOG_LOG -> Math.exp(Math.log(p) * Math.exp(change / (p * Math.log(p))));
            case LOG -> p * Math.exp(change / p);
            case PLAIN -> p + change;
            case LOGIT -> p / (p + (1 - p) * Math.exp(-change / (p * (1 - p))));
            case ARCSIN -> {
                double angle = Math.asin(Math.sqrt(p)) + change / (2 * Math.sqrt(p * (1 - p)));
                yield Math.pow(Math.sin(Math.max(0, Math.min(Math.PI / 2, angle))), 2);
            }
        };
    }
}
