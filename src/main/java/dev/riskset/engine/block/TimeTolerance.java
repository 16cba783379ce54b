package dev.riskset.engine.block;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Which times differ only by round-off. The error of a difference such as exit less entry follows the size of its
 * operands rather than its own, so the tolerance follows the latest time in the data, but stays far below each time itself.
 */
@Internal
public record TimeTolerance(double latest) implements Serializable {
    /** A cut lies this far between two sampled times. It is no simple fraction, so no tie of times lies across it. */
    private static final double BETWEEN = 0.381966011250105;

    /**
     * For times that meet increasing breaks before the latest of them is known. It is taken for a thousand of the narrowest
     * pieces, which allows for differences of calendar years.
     */
    public static TimeTolerance around(double... breaks) {
        double narrowest = IntStream.range(0, breaks.length)
                .mapToDouble(k -> breaks[k] - (k == 0 ? 0 : breaks[k - 1]))
                .filter(width -> width > 0)
                .min()
                .orElse(0);
        return new TimeTolerance(Arrays.stream(breaks).reduce(1000 * narrowest, Math::max));
    }

    /** Times that cut a sample, which is sorted in place, into about so many equal pieces. */
    public double[] cuts(double[] times, int pieces) {
        Arrays.sort(times);
        DoubleStream.Builder cuts = DoubleStream.builder();
        int piece = 1;
        for (int i = 1; i < times.length; i++) {
            double gap = times[i] - times[i - 1];
            if ((long) i * pieces >= (long) piece * times.length
                    && gap > Math.max(Double.MIN_NORMAL, 1000 * tolerance(times[i]))) {
                cuts.add(times[i - 1] + BETWEEN * gap);
                piece = (int) ((long) i * pieces / times.length) + 1;
            }
        }
        return cuts.build().toArray();
    }

    /** How far above {@code time} another may lie and still be the same. */
    public double tolerance(double time) {
        // Math.min and max cost more than these well-guessed branches, in loops over all rows.
        double byData = 1e-12 * (latest > time ? latest : time);
        return byData < 1e-8 * time ? byData : 1e-8 * time;
    }

    /** Whether a is before b by more than round-off. */
    public boolean before(double a, double b) {
        return b - a > tolerance(a);
    }
}
