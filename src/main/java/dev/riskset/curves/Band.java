package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.numeric.Tails;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Confidence bands, which hold the whole curve over a range of times. With σ² Greenwood's sum and N the size of the
 * sample, √N times the relative error of S, divided by 1 + Nσ², behaves as a Brownian bridge B at the time Nσ²/(1 +
 * Nσ²). Below, the range runs from a to b in that time, c is the critical value, and φ and Φ are the normal density and
 * distribution function.
 */
public enum Band {
    /**
     * Hall and Wellner (1980): S ± c·S(1 + Nσ²)/√N on the plain scale, the narrower band in the middle of the curve.
     *
     * <p>The confidence level is P(|B| ≤ c from 0 to b) = Σⱼ (−1)ʲ·exp(−2j²c²)·[Φ((mⱼ + c)/s) − Φ((mⱼ − c)/s)] over all
     * integers j, with mⱼ = 2j(1 − b)c and s = √(b(1 − b)). It does not use a, so a band that starts late is
     * conservative.
     */
    HALL_WELLNER {
        @Override
        double miss(double critical, double from, double to) {
            double spread = Math.sqrt(to * (1 - to));
            double stay = 0;
            for (int j = -50; j <= 50; j++) {
                double centre = 2 * j * (1 - to) * critical;
                stay += (j % 2 == 0 ? 1 : -1)
                        * Math.exp(-2.0 * j * j * critical * critical)
                        * (Tails.normalAbove((centre - critical) / spread)
                                - Tails.normalAbove((centre + critical) / spread));
            }
            return 1 - stay;
        }
    },

    /**
     * Nair (1984): S ± c·Sσ on the plain scale, which is the pointwise limits widened by one factor.
     *
     * <p>One less the confidence level is about φ(c)·[4/c + (c − 1/c)·log(b(1 − a)/(a(1 − b)))]: the approximation of
     * Miller and Siegmund (1982).
     */
    EQUAL_PRECISION {
        @Override
        double miss(double critical, double from, double to) {
            double length = Math.log(to * (1 - from) / (from * (1 - to)));
            return critical < 1
                    ? 1
                    : Math.exp(Tails.logNormalDensity(critical)) * (4 / critical + (critical - 1 / critical) * length);
        }
    };

    /** The probability that a band of this critical value misses somewhere between two of the bridge's times. */
    abstract double miss(double critical, double from, double to);

    /** The c at which the band holds with this probability between two of the bridge's times. */
    @Internal
    public double criticalValue(double level, double from, double to) {
        return new BrentSolver(1e-12)
                .solve(1000, critical -> miss(critical, from, to) - (1 - level), Math.sqrt(to) / 10, 10);
    }
}
