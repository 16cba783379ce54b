package dev.riskset.curves.rank;

import dev.riskset.Internal;
import dev.riskset.curves.actuarial.IntervalCounts;
import java.util.List;

/**
 * The Mantel-Haenszel test over the intervals of clinical life tables: Lee &amp; Wang §5.2.
 *
 * <p>An interval has d events among n exposed, of whom d_g and n_g are in group g. Those censored in it count as half
 * exposed. Then U_g = Σ (d_g − d·n_g/n), by (5.2.2), and for g ≠ h, V_gh = −Σ n_g·n_h·d(n − d)/((n − 1)n²), by (5.2.3).
 */
@Internal
public final class MantelHaenszel {
    private MantelHaenszel() {}

    /** Adds one stratum, whose groups have these counts. */
    public static void add(List<IntervalCounts> groups, TestSums sums) {
        int intervals = groups.stream().mapToInt(IntervalCounts::size).max().orElse(0);
        List<double[]> entering =
                groups.stream().map(counts -> counts.entering(intervals)).toList();
        double[] exposed = new double[groups.size()];
        for (int i = 0; i < intervals; i++) {
            double n = 0;
            double d = 0;
            for (int g = 0; g < exposed.length; g++) {
                exposed[g] = entering.get(g)[i] - groups.get(g).withdrawn(i) / 2;
                n += exposed[g];
                d += groups.get(g).deaths(i);
            }
            for (int g = 0; g < exposed.length && d > 0; g++) {
                sums.u[g] += groups.get(g).deaths(i) - d * exposed[g] / n;
            }
            sums.link(n > 1 ? d * (n - d) / ((n - 1) * n * n) : 0, exposed);
        }
    }
}
