package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The infinitesimal-jackknife variances of a curve over clusters, at every time. R's {@code survfit} with
 * {@code cluster} and {@code robust = TRUE} checks them.
 *
 * <p>At an event time let n be at risk and d have the event, of whom y and e belong to one cluster. That cluster's
 * influence on log S is −Σ (e − yd/n)/(n − d) over the times so far, and on the cumulative hazard Σ (e − yd/n)/n. A
 * variance is the sum of the squared influences of all clusters.
 *
 * <p>Updating every cluster at every time would be too slow. But the influence on log S equals b + yG, where G is
 * Greenwood's sum and b changes only when one of the cluster's rows enters or exits. The variance Σb² + 2GΣby + G²Σy²
 * is thus made of running sums, to which each mark (an entry or an exit) adds once. The cumulative hazard works alike,
 * with Σ d/n² for G and the sign reversed. The influence on the restricted mean is ∫ S·(b + yG) dt.
 *
 * <p>The marks are visited in order of time, then by cluster, then by time again. Each carries a payload of numbers
 * from one step to the next. Where a payload has two columns of a kind, the first is for log S and the second for the
 * cumulative hazard.
 */
@Internal
public final class ClusterInfluence {
    /** The columns of the payload after step 1: the cluster, G, the change in b, and the influence on the area. */
    private static final int CLUSTER = 0;

    private static final int G = 1;
    private static final int CHANGE = 3;
    private static final int AREA = 5;

    /** After step 2: G as before, and what the mark adds to Σy², Σb², Σby and, in AREA, the variance of the area. */
    private static final int YY = 0;

    private static final int BB = 3;
    private static final int BY = 6;
    private static final int RETURNED = 8;

    private ClusterInfluence() {}

    /** Step 1, by time: what each mark does to its cluster's influences. {@code end} is the curve at the horizon. */
    public static double[][] ofMarks(Run run, AtRisk sets, ProductLimit before, ProductLimit end) {
        double[][] payload = new double[AREA + 1][run.size()];
        int[] indices = sets.indices(run);
        ProductLimit point = before;
        for (int e = 0; e < run.size(); e++) {
            int i = indices[e];
            if (e == 0 || i != indices[e - 1]) {
                point = sets.events()[i] > 0 ? sets.advance(point, i) : point.extendTo(sets.time()[i]);
            }
            double joins = joining(run, e);
            double dies = run.kind(e) == Marks.EVENT ? run.weight(e) : 0;
            double survivors = sets.atRisk()[i] - sets.events()[i];
            payload[CLUSTER][e] = run.payload(CLUSTER, e);
            payload[G][e] = point.greenwood();
            payload[G + 1][e] = point.cumhazVariance();
            payload[CHANGE][e] = -joins * point.greenwood() - (survivors > 0 ? dies / survivors : 0);
            payload[CHANGE + 1][e] = -joins * point.cumhazVariance() - (dies > 0 ? dies / sets.atRisk()[i] : 0);
            if (point.time() < end.time()) {
                payload[AREA][e] = payload[CHANGE][e] * (end.area() - point.area())
                        + joins * (end.areaCovariance() - point.areaCovariance());
            }
        }
        return payload;
    }

    /**
     * Step 2, by cluster: follows y and b through its marks, and gives what each adds to the sums, times {@code share}.
     */
    public static double[][] withinCluster(Run cluster, double share) {
        double[][] payload = new double[RETURNED][cluster.size()];
        double y = 0;
        double[] b = new double[2];
        double area = 0;
        for (int e = 0; e < cluster.size(); e++) {
            double earlierY = y;
            y += joining(cluster, e);
            for (int k = 0; k < 2; k++) {
                double next = b[k] + cluster.payload(CHANGE + k, e);
                payload[G + k][e] = cluster.payload(G + k, e);
                payload[BB + k][e] = share * (next * next - b[k] * b[k]);
                payload[BY + k][e] = share * (next * y - b[k] * earlierY);
                b[k] = next;
            }
            payload[YY][e] = share * (y * y - earlierY * earlierY);
            area += cluster.payload(AREA, e);
        }
        payload[AREA][0] = share * area * area;
        return payload;
    }

    /** The change in y: a row's weight at its entry, and minus that at its exit. */
    private static double joining(Run run, int entry) {
        return run.kind(entry) == Marks.ENTRY ? run.weight(entry) : -run.weight(entry);
    }

    /** Step 3, by time: the risk sets with what each time adds to the variances, given the sums before the run. */
    public static AtRisk withVariances(Run run, AtRisk sets, double[] before) {
        double[][] steps = new double[2][sets.end()];
        double[] sums = before.clone();
        int[] indices = sets.indices(run);
        for (int e = 0; e < run.size(); e++) {
            double[] earlier = {variance(sums, 0), variance(sums, 1)};
            add(sums, run, e);
            for (int k = 0; k < 2 && sets.events()[indices[e]] > 0; k++) {
                steps[k][indices[e]] += variance(sums, k) - earlier[k];
            }
        }
        return new AtRisk(sets.first(), sets.time(), sets.atRisk(), sets.events(), sets.censored(), steps);
    }

    /** Σb² + 2GΣby + G²Σy². */
    private static double variance(double[] sums, int curve) {
        double g = sums[G + curve];
        return sums[BB + curve] + g * (2 * sums[BY + curve] + g * sums[YY]);
    }

    /** The sums over the marks of a run, after step 2. */
    public static double[] total(Run run) {
        double[] sums = new double[RETURNED];
        IntStream.range(0, run.size()).forEach(e -> add(sums, run, e));
        return sums;
    }

    /** The sums over no marks. */
    public static double[] zero() {
        return new double[RETURNED];
    }

    /** The variance of the restricted mean, from the sums over all marks of a curve. */
    public static double areaVariance(double[] sums) {
        return sums[AREA];
    }

    private static void add(double[] sums, Run run, int entry) {
        Arrays.setAll(sums, j -> (isLatest(j) ? 0 : sums[j]) + run.payload(j, entry));
    }

    /** The sums over two runs, one after the other. */
    public static double[] then(double[] earlier, double[] later) {
        return IntStream.range(0, RETURNED)
                .mapToDouble(j -> (isLatest(j) ? 0 : earlier[j]) + later[j])
                .toArray();
    }

    /** G is not summed: its latest value stands. */
    private static boolean isLatest(int column) {
        return column == G || column == G + 1;
    }
}
