package dev.riskset.curves;

import dev.riskset.Internal;

/** The scale on which normal limits for a probability are taken, by the delta method. */
public enum ConfType {
    LOG_LOG,
    LOG,
    PLAIN,
    LOGIT,
    ARCSIN;

    /** The lower and upper limit, within [0, 1]. Both are 1 at a probability of 1, and NaN at 0. */
    @Internal
    public double[] limits(double p, double standardError, double z) {
        if (p >= 1 || !(p > 0)) {
            double both = p >= 1 ? 1 : Double.NaN;
            return new double[] {both, both};
        }
        double margin = z * standardError;
        return new double[] {Math.max(0, shifted(p, -margin)), Math.min(1, shifted(p, margin))};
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
