package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;

/** The scale on which normal limits for a probability are taken, by the delta method. */
public enum ConfType {
    LOG_LOG,
    LOG,
    PLAIN,
    LOGIT,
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

    /** Where p lands if it moves, on this scale, as far as {@code change} does to first order. Nothing is clipped to 1. */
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
