package dev.riskset.numeric;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Tail probabilities and quantiles that keep their relative accuracy far out. NaN goes in and comes out. */
public final class Tails {
    private static final double SQRT_2 = Math.sqrt(2);
    private static final double LOG_SQRT_2_PI = 0.5 * Math.log(2 * Math.PI);

    private Tails() {}

    /** P(Z &gt; z) for a standard normal Z. */
    public static double normalAbove(double z) {
        return 0.5 * Erfc.value(z / SQRT_2);
    }

    /** log P(Z &gt; z), also where that probability underflows or is nearly 1. */
    public static double logNormalAbove(double z) {
        return z < 0 ? Math.log1p(-normalAbove(-z)) : Math.log(0.5 * Erfcx.value(z / SQRT_2)) - 0.5 * z * z;
    }

    /** The logarithm of the standard normal density. */
    public static double logNormalDensity(double z) {
        return -0.5 * z * z - LOG_SQRT_2_PI;
    }

    /** The z with P(Z ≤ z) = p. */
    public static double normalQuantile(double p) {
        return -SQRT_2 * InverseErfc.value(2 * p);
    }

    /** The z that encloses the central share {@code level}: 1.96 for 0.95. */
    public static double criticalValue(double level) {
        return -normalQuantile((1 - level) / 2);
    }

    /** P(|Z| &gt; |z|). */
    public static double twoSided(double z) {
        return 2 * normalAbove(Math.abs(z));
    }

    /** P(χ² &gt; x) on {@code df} degrees of freedom; NaN if there are none. */
    public static double chiSquareAbove(double x, double df) {
        return df > 0 && !Double.isNaN(x) ? RegularizedGamma.Q.value(df / 2, Math.max(x, 0) / 2) : Double.NaN;
    }
}
