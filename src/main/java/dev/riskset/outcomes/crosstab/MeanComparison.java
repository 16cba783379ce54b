package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A numeric variable at each level of an outcome (Lee &amp; Wang, 14.1.1).
 *
 * @param squares of the deviations from each level's mean
 * @param rankExcess how far the highest level's ranks are above their expectation
 */
@Internal
public record MeanComparison(
        String variable, Levels levels, double[] means, double[] squares, ChiSquare rankTest, double rankExcess)
        implements Serializable {
    /** A test's result, with NaN for what it lacks. Only an F test has {@code df2}. */
    public record Test(double statistic, double df, double df2, double pValue) {}

    /** Two passes for the moments, so that a large origin costs no digits, and two for the ranks. */
    public static MeanComparison of(Passes passes, String variable, int slot, Levels levels, int weight) {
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

    /** sₖ, with the divisor nₖ − 1. */
    public double standardDeviation(int level) {
        return Math.sqrt(variance(level));
    }

    public Test anova() {
        double[] n = levels.weights();
        double grand = Vectors.dot(n, means) / Vectors.sum(n);
        int between = n.length - 1;
        double f = between == 0
                ? Double.NaN
                : IntStream.range(0, n.length)
                                .mapToDouble(k -> n[k] * (means[k] - grand) * (means[k] - grand))
                                .sum()
                        / between
                        / pooledVariance();
        return new Test(f, between, withinDf(), Double.isNaN(f) ? f : Tails.fAbove(f, between, withinDf()));
    }

    /** {@link RankSums#kruskalWallis}, on K − 1 degrees of freedom. */
    public Test kruskalWallis() {
        return new Test(
                rankTest.df() > 0 ? rankTest.statistic() : Double.NaN, rankTest.df(), Double.NaN, rankTest.pValue());
    }

    public Test student() {
        double[] n = levels.weights();
        return tTest(pooledVariance() * (1 / n[0] + 1 / n[1]), withinDf());
    }

    public Test welch() {
        double[] n = levels.weights();
        double low = variance(0) / n[0];
        double high = variance(1) / n[1];
        return tTest(low + high, (low + high) * (low + high) / (low * low / (n[0] - 1) + high * high / (n[1] - 1)));
    }

    public Test mannWhitney() {
        return new Test(
                Math.signum(rankExcess) * Math.sqrt(rankTest.statistic()), Double.NaN, Double.NaN, rankTest.pValue());
    }

    /** The two-sided test of x̄₁ − x̄₀, given its variance. */
    private Test tTest(double variance, double df) {
        double t = variance > 0 ? (means[1] - means[0]) / Math.sqrt(variance) : Double.NaN;
        return new Test(t, df, Double.NaN, Double.isNaN(t) ? t : Tails.fAbove(t * t, 1, df));
    }

    /** s² = Σ(nₖ − 1)sₖ²/(n − K); NaN if nothing varies within the levels. */
    private double pooledVariance() {
        return withinDf() > 0 && Vectors.sum(squares) > 0 ? Vectors.sum(squares) / withinDf() : Double.NaN;
    }

    private double withinDf() {
        return Math.max(0, Vectors.sum(levels.weights()) - levels.size());
    }

    private double variance(int level) {
        return levels.weights()[level] > 1 ? squares[level] / (levels.weights()[level] - 1) : Double.NaN;
    }
}
