package dev.riskset.regression.design;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.OrderStatistics;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Exact quantiles of a group's columns: R's type 7, with weights as repeats.
 *
 * @param weight the slot of the weights
 * @param counted where a row was cut into pieces, the slot that is 1 in only one of them; else absent
 * @param sampling whether the weights have no scale of their own, and are taken to have the mean 1
 */
@Internal
public record Quantiles(int weight, int counted, boolean sampling) implements Serializable {
    /** A position this near a whole number is one but for round-off, which must not part two equal quantiles. */
    private static final double WHOLE = 1e-7;

    /** The value at a share of the way from one order statistic to the next. */
    public interface Interpolation {
        double between(double lower, double upper, double share);
    }

    /** Those of the column in a slot, leaving out its missing values. */
    public double[] of(Passes passes, int slot, double... shares) {
        return of(passes, rows -> rows.numbers(slot), (lower, upper, share) -> lower + share * (upper - lower), shares);
    }

    /** Those of any values of the rows, leaving out NaN. The share 1 gives the largest, even if its weight is below 1. */
    public double[] of(Passes passes, Fn<Block, double[]> values, Interpolation interpolation, double... shares) {
        double scale = sampling ? toMeanOne(passes, values) : 1;
        double[] positions = new double[shares.length];
        double[] around = OrderStatistics.of(
                passes,
                rows -> {
                    double[] x = values.apply(rows);
                    return new double[][] {x, times(counts(rows, x, scale), rows, weight)};
                },
                total -> {
                    Arrays.setAll(
                            positions,
                            j -> shares[j] == 1 ? Math.ceil(total) : snapped(Math.max(0, total - 1) * shares[j]));
                    return Arrays.stream(positions)
                            .flatMap(at -> DoubleStream.of(Math.floor(at), Math.ceil(at)))
                            .toArray();
                });
        return IntStream.range(0, shares.length)
                .mapToDouble(j -> interpolation.between(around[2 * j], around[2 * j + 1], positions[j] % 1))
                .toArray();
    }

    private static double snapped(double position) {
        return Math.abs(position - Math.rint(position)) < WHOLE ? Math.rint(position) : position;
    }

    private double toMeanOne(Passes passes, Fn<Block, double[]> values) {
        Sums totals = passes.fold(() -> Sums.zeros(2), (sums, rows) -> {
            double[] once = counts(rows, values.apply(rows), 1);
            sums.add(0, Vectors.sum(once));
            sums.add(1, Vectors.dot(once, rows.numbersOr(weight, 1)));
        });
        return totals.get(0) / totals.get(1);
    }

    /** So much for each row that counts, and 0 for the others. */
    private double[] counts(Block rows, double[] x, double each) {
        double[] counts = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            counts[i] = Double.isNaN(x[i]) ? 0 : each;
        }
        return times(counts, rows, counted);
    }

    /** A pass for quantiles does little else, so columns of ones would double its time. */
    private static double[] times(double[] x, Block rows, int slot) {
        return slot == Block.ABSENT ? x : Vectors.times(x, rows.numbers(slot));
    }
}
