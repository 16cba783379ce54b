package dev.riskset.curves.rank;

import dev.riskset.Internal;
import dev.riskset.curves.Adjustment;
import java.util.Arrays;

/** The pairwise comparisons after a Kruskal-Wallis test, which keep the overall ranks (Lee &amp; Wang, 5.3.2). */
@Internal
public record RankPairs(double[] sizes, double[] u, TestSums test) {
    /** A mean rank is (N + 1)/2 less half the mean score. */
    public double z(int i, int j) {
        return (u[j] / sizes[j] - u[i] / sizes[i]) / 2 / Math.sqrt(rankVariance() * (1 / sizes[i] + 1 / sizes[j]));
    }

    /** For each pair's z, the share of reassignments in which the largest z² (Tukey) or H (Scheffé) reaches its square. */
    public double[] exact(Adjustment adjustment, double[] z) {
        if (adjustment != Adjustment.TUKEY && adjustment != Adjustment.SCHEFFE) {
            return Arrays.stream(z).map(unused -> Double.NaN).toArray();
        }
        double variance = rankVariance();
        return new Permutations(test.scores, sizes)
                .sharesReaching(
                        scores -> (adjustment == Adjustment.TUKEY
                                        ? largestPair(scores)
                                        : RankResult.spread(scores, sizes))
                                / (4 * variance),
                        Arrays.stream(z).map(each -> each * each).toArray());
    }

    private double largestPair(double[] scores) {
        double largest = 0;
        for (int i = 0; i < sizes.length; i++) {
            for (int j = 0; j < i; j++) {
                double gap = scores[j] / sizes[j] - scores[i] / sizes[i];
                largest = Math.max(largest, gap * gap / (1 / sizes[i] + 1 / sizes[j]));
            }
        }
        return largest;
    }

    private double rankVariance() {
        double size = Arrays.stream(sizes).sum();
        return size * (size + 1) / 12;
    }
}
