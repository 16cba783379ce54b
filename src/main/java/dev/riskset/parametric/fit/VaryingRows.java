package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.family.RoystonParmar;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a model with time-varying effects says of the rows that it was fitted to. Each method makes one pass. */
@Internal
public final class VaryingRows {
    private VaryingRows() {}

    /** How many rows have a hazard below 0 at some time. */
    public static long countFalling(GroupModel model, Passes passes) {
        return (long) passes.fold(
                        () -> Sums.zeros(1),
                        (count, rows) -> count.add(0, (double) model.predictorsOf(rows)
                                .filter(c -> model.family().turns(c).length > 0)
                                .count()))
                .get(0);
    }

    /**
     * Σ w·S(t) / Σ w at each time. Rows differ in too many directions to share bins, as in {@link AverageSurvival}, so each
     * counts by itself.
     */
    public static double[] averageSurvival(
            GroupModel model, double[] times, Settings.KernelChoice choice, long cohortRows, Passes passes) {
        RoystonParmar spline = (RoystonParmar) model.family();
        double[][] bases =
                Arrays.stream(times).mapToObj(t -> spline.basis(Math.log(t))).toArray(double[][]::new);
        Sums surviving = passes.fold(() -> Sums.zeros(times.length), (sums, rows) -> {
            Kernel kernel = choice.forRows(cohortRows);
            int n = rows.size();
            List<double[]> byRow = model.predictorsOf(rows).toList();
            double[][] c = IntStream.range(0, spline.knots().length)
                    .mapToObj(j -> byRow.stream().mapToDouble(own -> own[j]).toArray())
                    .toArray(double[][]::new);
            double[] weights = model.likelihood().followUp().weights(rows);
            double[] work = new double[n];
            for (int k = 0; k < times.length; k++) {
                Arrays.fill(work, 0);
                for (int j = 0; j < c.length; j++) {
                    kernel.addScaled(bases[k][j], c[j], work, n);
                }
                kernel.exp(work, work, n);
                for (int i = 0; i < n; i++) {
                    work[i] = -work[i];
                }
                kernel.exp(work, work, n);
                sums.add(k, times[k] > 0 ? kernel.dot(weights, work, n) : Vectors.sum(weights));
            }
        });
        double size = model.likelihood().totals().size();
        return IntStream.range(0, times.length)
                .mapToDouble(k -> surviving.get(k) / size)
                .toArray();
    }
}
