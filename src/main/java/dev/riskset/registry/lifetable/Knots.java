package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The linear B-splines of TOPALS. Each is 1 at its own knot and falls to 0 at the neighbouring ones, so at most two are
 * above 0 at any age.
 */
@Internal
public final class Knots implements Serializable {
    private final double[] ages;

    /** For each interval of the table, the knots on either side of its start, and the spline of the upper one there. */
    private final int[] lower;

    private final int[] upper;
    private final double[] upperShare;

    /** For intervals that start at these breaks. The knots are the first break, the last, and those wanted between. */
    public Knots(double[] breaks, double[] wanted) {
        double first = breaks[0];
        double last = breaks[breaks.length - 1];
        ages = DoubleStream.concat(
                        DoubleStream.of(first, last),
                        Arrays.stream(wanted)
                                .filter(age -> age > first + Bands.ON_BREAK && age < last - Bands.ON_BREAK))
                .sorted()
                .distinct()
                .toArray();
        lower = Arrays.stream(breaks)
                .mapToInt(age -> Vectors.countUpTo(ages, age) - 1)
                .toArray();
        upper = Arrays.stream(lower).map(k -> Math.min(k + 1, ages.length - 1)).toArray();
        upperShare = new double[breaks.length];
        Arrays.setAll(
                upperShare,
                i -> upper[i] == lower[i] ? 0 : (breaks[i] - ages[lower[i]]) / (ages[upper[i]] - ages[lower[i]]));
    }

    public int size() {
        return ages.length;
    }

    public double age(int knot) {
        return ages[knot];
    }

    /** Σα·B at the start of an interval. */
    double interpolate(double[] offsets, int i) {
        return (1 - upperShare[i]) * offsets[lower[i]] + upperShare[i] * offsets[upper[i]];
    }

    /** Adds factor·B of an interval to a vector. */
    void add(double[] sum, double factor, int i) {
        sum[lower[i]] += factor * (1 - upperShare[i]);
        sum[upper[i]] += factor * upperShare[i];
    }

    /** Adds factor·BB′ of an interval to a matrix. */
    void addSquare(double[][] sum, double factor, int i) {
        add(sum[lower[i]], factor * (1 - upperShare[i]), i);
        add(sum[upper[i]], factor * upperShare[i], i);
    }
}
