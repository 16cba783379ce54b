package dev.riskset.cox.fit;

import dev.riskset.numeric.Vectors;
import java.io.Serializable;

/**
 * The basis of a natural cubic spline in g, the transformed time. With x = g scaled to run from 0 to 1 over the events,
 * it is 1, x, and (x − k)₊³ − (1 − k)x³ for each of two inner knots k. So it has four degrees of freedom.
 *
 * <p>The knots are those of R's {@code plot.cox.zph}: the tertiles of the events' g together with 40 equally spaced
 * values, which keep the knots apart where most events are tied.
 *
 * @param low the g of the first event, and {@code range} how far that of the last lies above it
 */
record TimeSpline(double low, double range, double[] knots) implements Serializable {
    static final int SIZE = 4;
    private static final int SPACED = 40;

    /** From increasing values of g, with the events at each. */
    static TimeSpline of(double[] g, double[] counts) {
        double range = g[g.length - 1] - g[0];
        double[] x = new double[g.length + SPACED];
        double[] weights = new double[x.length];
        for (int k = 0, event = 0, spaced = 0; k < x.length; k++) {
            double own = event < g.length ? (g[event] - g[0]) / range : Double.POSITIVE_INFINITY;
            double even = spaced / (SPACED - 1.0);
            if (event < g.length && (spaced == SPACED || own <= even)) {
                x[k] = own;
                weights[k] = counts[event++];
            } else {
                x[k] = even;
                weights[k] = 1;
                spaced++;
            }
        }
        return new TimeSpline(g[0], range, new double[] {quantile(x, weights, 1.0 / 3), quantile(x, weights, 2.0 / 3)});
    }

    /** R's default quantile of increasing values, each repeated as often as its weight says. */
    private static double quantile(double[] x, double[] weights, double share) {
        double place = share * (Vectors.sum(weights) - 1);
        int k = 0;
        double seen = weights[0];
        while (seen <= place) {
            seen += weights[++k];
        }
        double beyond = place - (seen - 1);
        return beyond > 0 ? x[k] + beyond * (x[k + 1] - x[k]) : x[k];
    }

    /** Writes the basis at g into an array of {@link #SIZE}. */
    double[] at(double g, double[] basis) {
        double x = (g - low) / range;
        basis[0] = 1;
        basis[1] = x;
        for (int j = 0; j < knots.length; j++) {
            double past = Math.max(0, x - knots[j]);
            basis[2 + j] = past * past * past - (1 - knots[j]) * x * x * x;
        }
        return basis;
    }
}
