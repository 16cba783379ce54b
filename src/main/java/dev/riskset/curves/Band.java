package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.numeric.Tails;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Confidence bands, which hold the whole curve over a range of times. With σ² Greenwood's sum, the curve's error behaves as
 * a Brownian bridge at the time a = nσ² / (1 + nσ²).
 */
public enum Band {
    /** Hall and Wellner's: the narrower in the middle of the curve. */
    HALL_WELLNER {
        @Override
        double miss(double critical, double from, double to) {
            // P(the bridge leaves ±critical before `to`), by reflection.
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

    /** Nair's: the pointwise limits, widened by one factor. */
    EQUAL_PRECISION {
        @Override
        double miss(double critical, double from, double to) {
            // Miller and Siegmund's approximation, on which the published tables rest.
            double length = Math.log(to * (1 - from) / (from * (1 - to)));
            return critical < 1
                    ? 1
                    : Math.exp(Tails.logNormalDensity(critical)) * (4 / critical + (critical - 1 / critical) * length);
        }
    };

    /** The probability that a band of this critical value misses somewhere between two of the bridge's times. */
    abstract double miss(double critical, double from, double to);

    @Internal
    public double criticalValue(double level, double from, double to) {
        return new BrentSolver(1e-12)
                .solve(1000, critical -> miss(critical, from, to) - (1 - level), Math.sqrt(to) / 10, 10);
    }
}
