package dev.riskset.numeric;

import dev.riskset.Internal;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.FDistribution;

/** Tail probabilities and quantiles that keep their relative accuracy far out. NaN goes in and comes out. */
@Internal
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

    /** The logarithm of the standard normal hazard, without the cancellation of density and survival far out. */
    public static double logNormalHazard(double z) {
        return z < 0
                ? logNormalDensity(z) - logNormalAbove(z)
                : -LOG_SQRT_2_PI - Math.log(0.5 * Erfcx.value(z / SQRT_2));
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

    /** P(the range of k standard normals &gt; w). */
    public static double rangeAbove(double w, int k) {
        // Over the smallest of them; the trapezoid rule converges exponentially on such an integrand.
        double step = 0.05;
        double sum = 0;
        for (double x = -Math.min(w, 80) / 2 - 9; x < 9; x += step) {
            double logAbove = logNormalAbove(x);
            double someFarther =
                    -Math.expm1((k - 1) * Math.log1p(-Math.min(1, Math.exp(logNormalAbove(x + w) - logAbove))));
            sum += Math.exp(logNormalDensity(x) + (k - 1) * logAbove) * someFarther;
        }
        return Double.isNaN(w) ? w : Math.min(1, k * step * sum);
    }

    /** P(F &gt; x) on these degrees of freedom. */
    public static double fAbove(double x, double df, double df2) {
        return df > 0 && df2 > 0 && !Double.isNaN(x) ? FDistribution.of(df, df2).survivalProbability(x) : Double.NaN;
    }

    /** P(χ² &gt; x) on {@code df} degrees of freedom; NaN if there are none. */
    public static double chiSquareAbove(double x, double df) {
        return df > 0 && !Double.isNaN(x) ? RegularizedGamma.Q.value(df / 2, Math.max(x, 0) / 2) : Double.NaN;
    }
}
