package dev.riskset.curves;

import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Tails;
import java.util.stream.IntStream;

/**
 * How the p-values of all pairs of groups are adjusted for their number. Below, K groups give m p-values, p is the ith
 * smallest, and z is its normal statistic. No result exceeds 1. R's {@code p.adjust} checks Holm, Bonferroni and BH,
 * and {@code ptukey} Tukey.
 */
public enum Adjustment {
    /** p as it is. */
    NONE,
    /** Holm (1979): (m − i + 1)p, raised to the largest such value among the smaller p-values. */
    HOLM,
    /** mp: Lee &amp; Wang (5.3.10). */
    BONFERRONI,
    /**
     * The false discovery rate of Benjamini and Hochberg (1995): mp/i, lowered to the smallest such value among the
     * larger p-values.
     */
    BH,
    /** P(the range of K standard normals ≥ |z|√2): Lee &amp; Wang (5.3.8). */
    TUKEY,
    /** P(χ² on K − 1 degrees of freedom ≥ z²): the large-sample form of Lee &amp; Wang (5.3.9). */
    SCHEFFE;

    /** The adjusted p-values of pairs among so many groups. Those that are NaN stay so, and do not count. */
    double[] adjust(double[] p, double[] z, int groups) {
        int[] order = RadixSort.by(
                p, IntStream.range(0, p.length).filter(i -> !Double.isNaN(p[i])).toArray());
        int m = order.length;
        double[] adjusted = p.clone();
        for (int rank = 0; rank < m; rank++) {
            int i = order[this == BH ? m - 1 - rank : rank];
            adjusted[i] = Math.min(
                    1,
                    switch (this) {
                        case NONE -> p[i];
                        case BONFERRONI -> m * p[i];
                        case HOLM -> Math.max((m - rank) * p[i], rank == 0 ? 0 : adjusted[order[rank - 1]]);
                        case BH -> Math.min(p[i] * m / (m - rank), rank == 0 ? 1 : adjusted[order[m - rank]]);
                        case TUKEY -> Tails.rangeAbove(Math.abs(z[i]) * Math.sqrt(2), groups);
                        case SCHEFFE -> Tails.chiSquareAbove(z[i] * z[i], groups - 1);
                    });
        }
        return adjusted;
    }
}
