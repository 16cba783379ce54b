package dev.riskset.curves.rank;

import dev.riskset.Internal;
import dev.riskset.curves.Adjustment;
import java.util.Arrays;

/**
 * The pairwise comparisons after a Kruskal-Wallis test, which keep the ranks among all N rows: Lee &amp; Wang §5.3.2.
 *
 * @param u each group's sum of Gehan's scores
 */
@Internal
public record RankPairs(double[] sizes, double[] u, TestSums test) {
    /**
     * z = (Rᵢ − Rⱼ)/√(N(N + 1)/12·(1/Nᵢ + 1/Nⱼ)) for groups with mean ranks R and sizes Nᵢ and Nⱼ, without a correction
     * for ties: Lee &amp; Wang (5.3.10). A mean rank is (N + 1)/2 less half the mean score.
     */
    public double z(int i, int j) {
        return (u[j] / sizes[j] - u[i] / sizes[i]) / 2 / Math.sqrt(rankVariance() * (1 / sizes[i] + 1 / sizes[j]));
    }

    /**
     * For each pair, the share of reassignments in which a statistic reaches the pair's z². For Tukey's adjustment that
     * is the largest z² of any pair, Lee &amp; Wang (5.3.6). For Scheffé's it is H of (5.3.3), as in (5.3.9). NaN for
     * the others.
     */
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
