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
 * A numeric variable compared across the K levels of an outcome: Lee &amp; Wang §14.1.1. Level k has the weight nₖ,
 * the mean x̄ₖ and the variance sₖ²; all levels together have n and x̄. The tests of two levels compare the higher
 * with the lower.
 *
 * @param squares for each level, Σ(x − x̄ₖ)²
 * @param rankTest the Kruskal-Wallis statistic H
 * @param rankExcess the highest level's sum of ranks, less its expectation
 */
@Internal
public record MeanComparison(
        String variable, Levels levels, double[] means, double[] squares, ChiSquare rankTest, double rankExcess)
        implements Serializable {
    /** A test's result, with NaN for what it lacks. Only an F test has {@code df2}. */
    public record Test(double statistic, double df, double df2, double pValue) {}

    /**
     * Takes two passes for the ranks and two for the moments. The second of those sums deviations from the first one's
     * means, so that values far from 0 lose no digits.
     */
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

    /**
     * F = Σnₖ(x̄ₖ − x̄)²/(K − 1)/s², on K − 1 and n − K degrees of freedom, where s² is the pooled variance. R's
     * {@code oneway.test(var.equal = TRUE)} checks it.
     */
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

    /**
     * t = (x̄₁ − x̄₀)/√(s²(1/n₀ + 1/n₁)), on n − 2 degrees of freedom, where s² is the pooled variance. R's
     * {@code t.test(var.equal = TRUE)} checks it.
     */
    public Test student() {
        double[] n = levels.weights();
        return tTest(pooledVariance() * (1 / n[0] + 1 / n[1]), withinDf());
    }

    /**
     * t = (x̄₁ − x̄₀)/√(v₀ + v₁) with vₖ = sₖ²/nₖ, on (v₀ + v₁)²/Σ(vₖ²/(nₖ − 1)) degrees of freedom: Welch (1947), and
     * R's {@code t.test}.
     */
    public Test welch() {
        double[] n = levels.weights();
        double low = variance(0) / n[0];
        double high = variance(1) / n[1];
        return tTest(low + high, (low + high) * (low + high) / (low * low / (n[0] - 1) + high * high / (n[1] - 1)));
    }

    /**
     * z = ±√H, positive if the higher level has the higher ranks: the normal form of the test of Mann and Whitney
     * (1947). R's {@code wilcox.test(exact = FALSE, correct = FALSE)} gives the same p-value.
     */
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
