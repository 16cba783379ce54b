package dev.riskset.numeric;

import dev.riskset.Internal;
import org.apache.commons.statistics.distribution.TDistribution;

/** The side of a test. */
public enum Alternative {
    TWO_SIDED,
    /** The upper tail of the statistic. */
    GREATER,
    LESS;

    /** The p-value from the two tails at the statistic; two-sided, it is twice the smaller. */
    @Internal
    public double pValue(double below, double above) {
        return switch (this) {
            case TWO_SIDED -> Math.min(1, 2 * Math.min(below, above));
            case GREATER -> above;
            case LESS -> below;
        };
    }

    /** The p-value of a standard normal statistic. */
    @Internal
    public double normal(double z) {
        return pValue(Tails.normalAbove(-z), Tails.normalAbove(z));
    }

    /** The p-value of a t statistic. */
    @Internal
    public double t(double t, double df) {
        return df > 0 && !Double.isNaN(t)
                ? pValue(
                        TDistribution.of(df).cumulativeProbability(t),
                        TDistribution.of(df).survivalProbability(t))
                : Double.NaN;
    }

    /** The p-value of an F statistic. */
    @Internal
    public double f(double ratio, double df, double df2) {
        return pValue(Tails.fAbove(1 / ratio, df2, df), Tails.fAbove(ratio, df, df2));
    }
}
