package dev.riskset.curves;

import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.curves.productlimit.ClusterInfluence;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Drives the passes for the robust variances of curves over clusters. The formulas and their steps are in
 * {@link ClusterInfluence}.
 */
final class ClusterVariance {
    private final int columns;
    private final Timeline visited;
    private final Fn<Run, AtRisk> plainSets;

    /**
     * Makes a pass over the cohort. With {@code repeated}, a cluster of weight 3 stands for three equal clusters, so
     * its squared influence is divided by 3.
     */
    ClusterVariance(Cohort cohort, FollowUp followUp, int clusters, boolean repeated, Optional<Double> horizon) {
        this(
                cohort,
                followUp,
                clusters,
                repeated,
                horizon,
                Grouping.crossed(cohort.by()),
                cohort.by().size());
    }

    /** The same with a curve for each level of a key of so many columns, in place of each {@code by} group. */
    ClusterVariance(
            Cohort cohort,
            FollowUp followUp,
            int clusters,
            boolean repeated,
            Optional<Double> horizon,
            Fn<Block, Factor> key,
            int columns) {
        this.columns = columns;
        Curves plain = new Curves(new Timeline(
                cohort, columns, rows -> Marks.withEntries(rows, followUp, key.apply(rows), rows.numbers(clusters))));
        List<ProductLimit> ends = plain
                .digests(
                        columns,
                        horizon.stream().mapToDouble(tau -> tau).toArray(),
                        new double[0],
                        CurveOptions.limits(cohort.stage()))
                .values()
                .stream()
                .map(curve -> curve.atHorizon(horizon))
                .toList();
        Fn<Run, AtRisk> sets = plain.sets();
        Carry<ProductLimit> offsets = plain.offsets();
        plainSets = sets;
        visited = plain.timeline()
                .throughClusters(
                        cohort.scope(),
                        run -> ClusterInfluence.ofMarks(
                                run, sets.apply(run), offsets.before(run), ends.get(run.series())),
                        cluster -> ClusterInfluence.withinCluster(cluster, repeated ? 1 / cluster.weight(0) : 1));
    }

    /** The curves with their robust variances. */
    Curves curves() {
        Carry<double[]> sums = visited.carry(ClusterInfluence.zero(), ClusterInfluence::total, ClusterInfluence::then);
        Fn<Run, AtRisk> sets = plainSets;
        return new Curves(visited, run -> ClusterInfluence.withVariances(run, sets.apply(run), sums.before(run)));
    }

    /** The variance of each restricted mean. */
    Map<Key, Double> areaVariances() {
        return visited.summarize(columns, run -> new Sums(ClusterInfluence.total(run))).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        sums -> ClusterInfluence.areaVariance(sums.getValue().values())));
    }
}
