package dev.riskset.curves.rank;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The robust covariance V = Σ uu′ of weighted tests, where u sums the score residuals of one cluster: Lin and Wei
 * (1989). A cluster may span strata and segments of time, so its sum is completed by a shuffle.
 *
 * @param part the partition to which the shuffle takes these sums
 * @param sums u by comparison, which is a {@code by} group with a contrast, and by cluster
 */
record ClusterScores(int part, Map<Key, Map<Long, double[]>> sums) implements Serializable {
    ClusterScores(int part) {
        this(part, new HashMap<>());
    }

    /** Adds a residual to its cluster's sum. The array may be kept, so the caller must not reuse it. */
    void add(Key comparison, long cluster, double[] residual) {
        sums.computeIfAbsent(comparison, first -> new HashMap<>()).merge(cluster, residual, Vectors::plus);
    }

    /** Shuffles, so that no cluster lies in two chunks. */
    static Chunks<ClusterScores> completed(Chunks<ClusterScores> partial, int parts) {
        return partial.flatMap(scores -> scores.scattered(parts)).exchange(parts, ClusterScores::part, arrivals -> {
            ClusterScores whole = new ClusterScores(0);
            arrivals.forEach(piece -> piece.sums.forEach(
                    (comparison, own) -> own.forEach((cluster, sum) -> whole.add(comparison, cluster, sum))));
            return List.of(whole).iterator();
        });
    }

    private Iterator<ClusterScores> scattered(int parts) {
        Map<Integer, ClusterScores> pieces = new TreeMap<>();
        sums.forEach((comparison, own) -> own.forEach((cluster, sum) -> pieces.computeIfAbsent(
                        Math.floorMod(LongIndex.hash(cluster), parts), ClusterScores::new)
                .add(comparison, cluster, sum)));
        return pieces.values().iterator();
    }

    /** For each comparison, Σuu′ over whole clusters: a matrix for each of so many tests, row after row. */
    static SortedMap<Key, Sums> squares(Chunks<ClusterScores> whole, int tests) {
        return whole.fold(
                        Keyed<Sums>::new,
                        (state, scores) -> scores.sums.forEach((comparison, own) -> own.values()
                                .forEach(u -> {
                                    int groups = u.length / tests;
                                    Sums squares = state.of(comparison, () -> Sums.zeros(u.length * groups));
                                    for (int j = 0; j < u.length; j++) {
                                        for (int h = 0; h < groups; h++) {
                                            squares.add(j * groups + h, u[j] * u[j - j % groups + h]);
                                        }
                                    }
                                })))
                .sorted();
    }
}
