package dev.riskset.regression.design;

import dev.riskset.Internal;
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

    /** Those of the column in a slot, leaving out its missing values. */
    public double[] of(Passes passes, int slot, double... shares) {
        double scale = sampling ? toMeanOne(passes) : 1;
        double[] positions = new double[shares.length];
        double[] around = OrderStatistics.of(
                passes, rows -> new double[][] {rows.numbers(slot), weights(rows, slot, scale)}, total -> {
                    Arrays.setAll(positions, j -> snapped(Math.max(0, total - 1) * shares[j]));
                    return Arrays.stream(positions)
                            .flatMap(at -> DoubleStream.of(Math.floor(at), Math.ceil(at)))
                            .toArray();
                });
        return IntStream.range(0, shares.length)
                .mapToDouble(j -> around[2 * j] + positions[j] % 1 * (around[2 * j + 1] - around[2 * j]))
                .toArray();
    }

    private static double snapped(double position) {
        return Math.abs(position - Math.rint(position)) < WHOLE ? Math.rint(position) : position;
    }

    private double toMeanOne(Passes passes) {
        Sums totals = passes.fold(() -> Sums.zeros(2), (sums, rows) -> {
            double[] once = rows.numbersOr(counted, 1);
            sums.add(0, Vectors.sum(once));
            sums.add(1, Vectors.dot(once, rows.numbersOr(weight, 1)));
        });
        return totals.get(0) / totals.get(1);
    }

    private double[] weights(Block rows, int slot, double scale) {
        double[] x = rows.numbers(slot);
        double[] weights = weight == Block.ABSENT
                ? rows.numbersOr(weight, 1)
                : rows.numbers(weight).clone();
        for (int i = 0; i < x.length; i++) {
            weights[i] = Double.isNaN(x[i]) ? 0 : weights[i] * scale;
        }
        return counted == Block.ABSENT ? weights : Vectors.times(weights, rows.numbers(counted));
    }
}
