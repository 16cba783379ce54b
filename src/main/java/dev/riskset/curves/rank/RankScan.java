package dev.riskset.curves.rank;

import dev.riskset.Internal;
import dev.riskset.curves.actuarial.IntervalCounts;
import dev.riskset.curves.actuarial.Intervals;
import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gathers the {@link ComparisonSums} of all tests from a timeline whose series are strata and whose lanes are the groups. */
@Internal
public final class RankScan {
    private final Timeline timeline;
    private final int byColumns;
    private final int lanes;
    private final Carry<List<AtRisk.Flow>> flows;

    /** Each lane's size and last exit. */
    public record Extent(double[] size, double[] lastExit) implements Mergeable<Extent> {
        @Override
        public void merge(Extent later) {
            Vectors.add(size, later.size);
            Arrays.setAll(lastExit, lane -> Math.max(lastExit[lane], later.lastExit[lane]));
        }

        public double earliestLastExit() {
            return IntStream.range(0, size.length)
                    .filter(lane -> size[lane] > 0)
                    .mapToDouble(lane -> lastExit[lane])
                    .min()
                    .orElseThrow();
        }
    }

    public RankScan(Timeline timeline, int byColumns) {
        this.timeline = timeline;
        this.byColumns = byColumns;
        int count = timeline.lanes().size();
        lanes = count;
        flows = timeline.carry(
                Collections.nCopies(count, AtRisk.Flow.NONE),
                run -> flowsOf(run, count),
                (a, b) -> zip(a, b, AtRisk.Flow::plus));
    }

    public SortedMap<Key, Extent> extents() {
        int count = lanes;
        return timeline.summarize(byColumns, run -> {
            Extent extent = new Extent(new double[count], new double[count]);
            for (int e = 0; e < run.size(); e++) {
                if (run.kind(e) != Marks.ENTRY) {
                    extent.size[run.lane(e)] += run.weight(e);
                    extent.lastExit[run.lane(e)] = run.time(e);
                }
            }
            return extent;
        });
    }

    /** Gives the risk sets of each lane in a run. */
    public Fn<Run, List<AtRisk>> laneSets() {
        int count = lanes;
        Carry<List<AtRisk.Flow>> laneFlows = flows;
        return run -> {
            List<Run> own = run.byLane(count);
            return list(
                    count, lane -> AtRisk.of(own.get(lane), laneFlows.after(run).get(lane)));
        };
    }

    /**
     * The sums of each {@code by} group. {@code horizons} has one for each series if restricted means are wanted, and
     * is empty otherwise. {@code keepScores} keeps each row's score, for exact p-values.
     */
    public SortedMap<Key, ComparisonSums> comparisons(
            List<RankTest> tests, List<int[]> contrasts, double[] horizons, boolean keepScores) {
        int count = lanes;
        Carry<List<AtRisk.Flow>> laneFlows = flows;
        TimeTolerance tolerance = timeline.ties();
        Carry<List<Pooled>> pooled = pooled(contrasts);
        return timeline.summarize(byColumns, run -> {
            List<AtRisk.Flow> later = laneFlows.after(run);
            List<AtRisk.Flow> whole =
                    zip(zip(laneFlows.before(run), flowsOf(run, count), AtRisk.Flow::plus), later, AtRisk.Flow::plus);
            IntFunction<Run> part = parts(run, count, contrasts);
            List<Run> own = horizons.length == 0 ? List.of() : run.byLane(count);
            return new ComparisonSums(
                    list(
                            contrasts.size(),
                            c -> new RankWalk(
                                            part.apply(c),
                                            contrasts.get(c),
                                            later,
                                            whole,
                                            pooled.before(run).get(c))
                                    .sums(tests, keepScores)),
                    list(
                            own.size(),
                            lane -> ProductLimit.START.after(
                                    AtRisk.of(own.get(lane), later.get(lane)),
                                    time -> !tolerance.before(horizons[run.series()], time))));
        });
    }

    /** Each contrast's pooled estimates before each run. */
    private Carry<List<Pooled>> pooled(List<int[]> contrasts) {
        int count = lanes;
        Carry<List<AtRisk.Flow>> laneFlows = flows;
        return timeline.carry(
                Collections.nCopies(contrasts.size(), Pooled.START),
                run -> {
                    IntFunction<Run> part = parts(run, count, contrasts);
                    return list(
                            contrasts.size(),
                            c -> Pooled.START.after(
                                    RankWalk.pooledSets(part.apply(c), contrasts.get(c), laneFlows.after(run))));
                },
                (a, b) -> zip(a, b, Pooled::then));
    }

    /**
     * The robust covariances of weighted tests, as {@link ClusterScores#squares} gives them, by {@code by} group and contrast.
     * The marks' payload names their cluster; {@code single} says that each cluster has one mark.
     */
    public SortedMap<Key, Sums> robustCovariances(List<RankTest> tests, List<int[]> contrasts, boolean single) {
        int count = lanes;
        Carry<List<AtRisk.Flow>> laneFlows = flows;
        Carry<List<Pooled>> pooled = pooled(contrasts);
        Fn<Run, IntFunction<RankResiduals>> residuals = run -> {
            IntFunction<Run> part = parts(run, count, contrasts);
            return c -> new RankResiduals(
                    part.apply(c),
                    contrasts.get(c),
                    laneFlows.after(run),
                    pooled.before(run).get(c),
                    tests);
        };
        Carry<List<double[]>> earlier = timeline.carry(
                list(contrasts.size(), c -> new double[contrasts.get(c).length * tests.size()]),
                run -> {
                    IntFunction<RankResiduals> own = residuals.apply(run);
                    return list(contrasts.size(), c -> own.apply(c).total());
                },
                (a, b) -> zip(a, b, Vectors::plus));
        List<Key> groups =
                timeline.series().stream().map(key -> key.slice(0, byColumns)).toList();
        Chunks<ClusterScores> partial = timeline.bySegment(runs -> {
            List<IntFunction<RankResiduals>> own = runs.stream().map(residuals).toList();
            return Iterators.map(IntStream.range(0, contrasts.size()).iterator(), c -> {
                ClusterScores scores = new ClusterScores(0);
                for (int r = 0; r < runs.size(); r++) {
                    Run run = runs.get(r);
                    Key comparison = groups.get(run.series()).concat(new Key((long) c));
                    own.get(r)
                            .apply(c)
                            .forEach(
                                    earlier.before(run).get(c),
                                    (residual, cluster) -> scores.add(comparison, cluster, residual));
                }
                return scores;
            });
        });
        return ClusterScores.squares(
                single ? partial : ClusterScores.completed(partial, timeline.segments()), tests.size());
    }

    /** For each stratum, its lanes' counts in the intervals of a life table. */
    public SortedMap<Key, Keyed<IntervalCounts>> intervalCounts(int seriesColumns, Intervals intervals) {
        List<Key> keys = timeline.lanes();
        return timeline.summarize(seriesColumns, run -> {
            Keyed<IntervalCounts> counts = new Keyed<>();
            for (int e = 0; e < run.size(); e++) {
                double events = run.kind(e) == Marks.EVENT ? run.weight(e) : 0;
                counts.of(keys.get(run.lane(e)), IntervalCounts::new)
                        .add(intervals.indexOf(run.time(e)), events, run.weight(e) - events);
            }
            return counts;
        });
    }

    /** The marks of a run that belong to each contrast. */
    private static IntFunction<Run> parts(Run run, int lanes, List<int[]> contrasts) {
        List<Run> own = contrasts.size() == 1 ? List.of() : run.byLane(lanes);
        return c -> c == 0
                ? run
                : own.get(contrasts.get(c)[0]).and(own.get(contrasts.get(c)[1]));
    }

    private static List<AtRisk.Flow> flowsOf(Run run, int lanes) {
        double[][] sums = new double[2][lanes];
        for (int e = 0; e < run.size(); e++) {
            sums[run.kind(e) == Marks.ENTRY ? 1 : 0][run.lane(e)] += run.weight(e);
        }
        return list(lanes, lane -> new AtRisk.Flow(sums[0][lane], sums[1][lane]));
    }

    private static <T> List<T> zip(List<T> a, List<T> b, BinaryOperator<T> combine) {
        return list(a.size(), i -> combine.apply(a.get(i), b.get(i)));
    }

    private static <T> List<T> list(int size, IntFunction<T> item) {
        return IntStream.range(0, size).mapToObj(item).collect(Collectors.toCollection(ArrayList::new));
    }
}
