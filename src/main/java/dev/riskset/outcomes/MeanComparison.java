package dev.riskset.outcomes;

import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Vectors;
import dev.riskset.outcomes.crosstab.Levels;
import dev.riskset.outcomes.crosstab.RankSums;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A numeric variable at each level of an outcome (Lee &amp; Wang, 14.1.1).
 *
 * @param squares of the deviations from each level's mean
 * @param rankExcess how far the highest level's ranks are above their expectation
 */
record MeanComparison(
        String variable, Levels levels, double[] means, double[] squares, ChiSquare kruskalWallis, double rankExcess)
        implements Serializable {
    static final Shape TESTS = Shape.EMPTY.texts("variable", "test").numbers("statistic", "df", "df2", "p_value");

    /** Two passes for the moments, so that a large origin costs no digits, and two for the ranks. */
    static MeanComparison of(Passes passes, String variable, int slot, Levels levels, int weight) {
        double[] origin = new double[levels.size()];
        double[] sums = moments(passes, slot, levels, weight, origin);
        double[] rough = IntStream.range(0, origin.length)
                .mapToDouble(k -> sums[2 * k] / levels.weights()[k])
                .toArray();
        double[] about = moments(passes, slot, levels, weight, rough);
        RankSums ranks = RankSums.of(passes, levels.size(), rows -> new double[][] {
            rows.numbers(slot),
            Arrays.stream(levels.indices(rows)).asDoubleStream().toArray(),
            rows.numbersOr(weight, 1)
        });
        return new MeanComparison(
                variable,
                levels,
                IntStream.range(0, origin.length)
                        .mapToDouble(k -> rough[k] + about[2 * k] / levels.weights()[k])
                        .toArray(),
                IntStream.range(0, origin.length)
                        .mapToDouble(
                                k -> Math.max(0, about[2 * k + 1] - about[2 * k] * about[2 * k] / levels.weights()[k]))
                        .toArray(),
                ranks.kruskalWallis(),
                ranks.excess(levels.size() - 1));
    }

    /** For each level, the sum of the deviations from its origin, and of their squares. */
    private static double[] moments(Passes passes, int slot, Levels levels, int weight, double[] origin) {
        return passes.fold(() -> Sums.zeros(2 * origin.length), (sums, rows) -> {
                    int[] level = levels.indices(rows);
                    double[] w = rows.numbersOr(weight, 1);
                    for (int i = 0; i < level.length; i++) {
                        double deviation = rows.numbers(slot)[i] - origin[level[i]];
                        sums.add(2 * level[i], w[i] * deviation);
                        sums.add(2 * level[i] + 1, w[i] * deviation * deviation);
                    }
                })
                .values();
    }

    void addMeans(Table.Rows rows) {
        IntStream.range(0, means.length)
                .forEach(k -> rows.add(
                        variable, levels.keys().get(k), levels.weights()[k], means[k], Math.sqrt(variance(k))));
    }

    void addTests(Table.Rows rows) {
        double[] n = levels.weights();
        double grand = Vectors.dot(n, means) / Vectors.sum(n);
        int between = n.length - 1;
        double within = Vectors.sum(n) - n.length;
        double pooled = within > 0 && Vectors.sum(squares) > 0 ? Vectors.sum(squares) / within : Double.NaN;
        double f = between == 0
                ? Double.NaN
                : IntStream.range(0, n.length)
                                .mapToDouble(k -> n[k] * (means[k] - grand) * (means[k] - grand))
                                .sum()
                        / between
                        / pooled;
        rows.add(
                variable,
                "anova",
                f,
                between,
                Math.max(0, within),
                Double.isNaN(f) ? f : Tails.fAbove(f, between, within));
        rows.add(variable, "kruskal-wallis", kruskalWallis.cells()[0], between, null, kruskalWallis.pValue());
        if (n.length == 2) {
            addT(rows, "t", pooled * (1 / n[0] + 1 / n[1]), Math.max(0, within));
            double low = variance(0) / n[0];
            double high = variance(1) / n[1];
            addT(
                    rows,
                    "welch",
                    low + high,
                    (low + high) * (low + high) / (low * low / (n[0] - 1) + high * high / (n[1] - 1)));
            rows.add(
                    variable,
                    "mann-whitney",
                    Math.signum(rankExcess) * Math.sqrt(kruskalWallis.statistic()),
                    null,
                    null,
                    kruskalWallis.pValue());
        }
    }

    private void addT(Table.Rows rows, String test, double variance, double df) {
        double t = variance > 0 ? (means[1] - means[0]) / Math.sqrt(variance) : Double.NaN;
        rows.add(variable, test, t, df, null, Double.isNaN(t) ? t : Tails.fAbove(t * t, 1, df));
    }

    private double variance(int level) {
        return levels.weights()[level] > 1 ? squares[level] / (levels.weights()[level] - 1) : Double.NaN;
    }
}
