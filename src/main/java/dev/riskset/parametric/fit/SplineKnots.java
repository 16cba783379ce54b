package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.OrderStatistics;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Places the knots of a Royston-Parmar spline from the data. */
@Internal
public final class SplineKnots {
    private SplineKnots() {}

    /**
     * The df + 1 times whose logs are the quantiles 0, 1/df, …, 1 of the log event times, interpolated as by R's
     * {@code quantile} of type 7. Frequency weights count as repeats. Sampling weights are first scaled to average 1
     * over the events.
     */
    public static double[] place(int df, FollowUp followUp, boolean sampling, FollowUpTotals totals, Passes passes) {
        double count = sampling
                ? passes.fold(() -> Sums.zeros(1), (sum, rows) -> sum.add(0, Vectors.sum(followUp.events(rows))))
                        .get(0)
                : totals.events();
        double scale = count / totals.events();
        double[] position = new double[df + 1];
        double[] around = OrderStatistics.of(
                passes,
                rows -> new double[][] {
                    followUp.midpoints(rows),
                    Arrays.stream(Vectors.times(followUp.weights(rows), followUp.events(rows)))
                            .map(weight -> weight * scale)
                            .toArray()
                },
                total -> {
                    double events = sampling ? count : total;
                    Arrays.setAll(position, j -> j == df ? events : Math.max(0, events - 1) * j / df);
                    return Arrays.stream(position)
                            .flatMap(at -> DoubleStream.of(Math.floor(at), Math.floor(at) + 1))
                            .toArray();
                });
        return IntStream.rangeClosed(0, df)
                .mapToDouble(j -> around[2 * j] * Math.pow(around[2 * j + 1] / around[2 * j], position[j] % 1))
                .toArray();
    }
}
