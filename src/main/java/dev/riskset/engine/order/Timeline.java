package dev.riskset.engine.order;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.LocalChunks;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Row;

/**
 * A cohort's {@link Marks}, summed per time and sorted within each series, such as a {@code by} group. Lanes are groups that
 * are walked side by side within a series.
 *
 * <p>Where times are few, the first pass counts everything. Otherwise the marks are shuffled into ranges, and a running sum
 * takes two phases: {@link #carry} totals each run, and a later pass starts each run from its offset.
 */
@Internal
public final class Timeline {
    private static final int SEGMENT_MARKS = 1 << 20;
    private static final int SORT_BUFFER = 1 << 18;
    private static final int DENSE_SEGMENT = 1 << 16;
    private static final int LEAST_SEGMENTS = 4;

    private final KeyNumbers numbers;
    private final Set<Key> keys;
    private final TimeTolerance ties;
    private final Chunks<Segment> segments;
    private final Ranges ranges;
    private final Sample sample;
    private final double capacity;
    private final long entries;
    private final boolean counted;

    /** Makes the cohort's first pass. The first {@code seriesColumns} of each mark's key give its series. */
    public Timeline(Cohort cohort, int seriesColumns, Fn<Block, List<Block>> marks) {
        this(cohort, seriesColumns, marks, Segment::sorted);
    }

    /** The same for marks with a payload, whose crowds are summed before the shuffle. */
    public static Timeline summing(Cohort cohort, int seriesColumns, Fn<Block, List<Block>> marks, Crowds crowds) {
        return new Timeline(cohort, seriesColumns, marks, batch -> crowds.thin(batch.sorted()));
    }

    private Timeline(Cohort cohort, int seriesColumns, Fn<Block, List<Block>> marks, Fn<Segment, Segment> sort) {
        boolean attemptDense = cohort.scope().settings().allowsShortcuts();
        Census census = cohort.survey(
                () -> new Census(attemptDense),
                (state, rows) -> marks.apply(rows).forEach(state::add));
        keys = Set.copyOf(census.marks.states().keySet());
        numbers = KeyNumbers.of(keys, seriesColumns);
        ties = new TimeTolerance(census.latest);
        sample = census.sample;
        capacity = Math.min(
                (double) SEGMENT_MARKS / Segment.bulk(census.width),
                Math.ceil((double) sample.seen() / LEAST_SEGMENTS));
        counted = !census.dense.gaveUp();
        if (!counted) {
            ranges = ranges(census, numbers, capacity, ties);
            segments = cohort.scope().cache(ordered(batched(cohort.blocks(), marks, numbers), sort, ranges, ties));
            entries = census.sample.seen();
        } else {
            List<Segment> whole = counted(census.dense, keys, numbers, ties);
            segments = new LocalChunks<>(whole);
            ranges = new Ranges(new int[0], new double[0]);
            entries = whole.stream().mapToLong(Segment::size).sum();
        }
    }

    private Timeline(Timeline same, Chunks<Segment> segments) {
        this.numbers = same.numbers;
        this.keys = same.keys;
        this.ties = same.ties;
        this.ranges = same.ranges;
        this.sample = same.sample;
        this.capacity = same.capacity;
        this.entries = same.entries;
        this.counted = same.counted;
        this.segments = segments;
    }

    /**
     * Lets the marks of each cluster see one another, at the cost of two shuffles. The first column of the payload must
     * name a mark's cluster.
     *
     * @param before the payload with which a run's marks set out
     * @param within the payload with which they return, given those of one cluster and series in order of time
     */
    public Timeline throughClusters(Scope scope, Fn<Run, double[][]> before, Fn<Run, double[][]> within) {
        int parts = ranges.segments();
        Chunks<Segment> visited = segments.flatMap(
                        segment -> segment.withPayload(segment.runs(), before).scattered(parts))
                .exchange(parts, Segment::index, arrivals -> {
                    Segment clusters = Segment.concat(arrivals).byCluster();
                    return List.of(clusters.withPayload(clusters.clusters(), within))
                            .iterator();
                });
        return new Timeline(this, scope.cache(ordered(visited, ranges, ties)));
    }

    /** Whether times are so few that the first pass has counted all marks. Each series is then one run, in the driver. */
    public boolean isCounted() {
        return counted;
    }

    /** The timeline of the same marks with a payload, which the first pass went without in the hope of counting them. */
    public Timeline withPayload(Cohort cohort, Fn<Block, List<Block>> marks) {
        return new Timeline(
                this, cohort.scope().cache(ordered(batched(cohort.blocks(), marks, numbers), ranges, ties)));
    }

    /**
     * The timeline of the marks that each run makes for its own series, at any times. It costs a shuffle. The segments are cut
     * at the same times as here, so a {@link Carry} of this timeline serves that one too.
     */
    public Timeline followedBy(Fn.Two<Key, Run, Block> marks) {
        List<Key> series = series();
        KeyNumbers numbering = numbers;
        Chunks<Segment> made = segments.map(segment -> Segment.concat(Iterators.toList(Iterators.map(
                segment.runs(), run -> numbering.entries(marks.apply(series.get(run.series()), run))))));
        return new Timeline(this, ordered(made, ranges, ties));
    }

    /**
     * The marks of {@link #summing} again, for work on each one by itself. It costs a shuffle. A crowded segment comes in several
     * {@link Copies}, which a {@link Carry} of this timeline serves. The first column of the payload must name a mark's cluster, and
     * is NaN in all copies but one.
     */
    public Timeline unsummed(Cohort cohort, Fn<Block, List<Block>> marks, Crowds crowds) {
        Segment sampled = numbers.entries(sample.rows().orElseThrow());
        Copies copies = Copies.plan(
                ranges, sampled.select(sampled.order()), capacity * sampled.size() / (double) sample.seen());
        Ranges cuts = ranges;
        Chunks<Segment> pieces = batched(cohort.blocks(), marks, numbers).flatMap(batch -> cuts.cut(batch.sorted()));
        return new Timeline(this, copies.of(pieces, crowds, ties));
    }

    /** The number of marks, or that of their sums if they were counted. */
    public long marks() {
        return entries;
    }

    /** The keys of the series, in order. */
    public List<Key> series() {
        return List.copyOf(numbers.series().keySet());
    }

    /** The keys of the lanes, in order. */
    public List<Key> lanes() {
        return List.copyOf(numbers.lanes().keySet());
    }

    /** The combinations of series and lane that occur. */
    public Set<Key> keys() {
        return keys;
    }

    public TimeTolerance ties() {
        return ties;
    }

    /** Totals the runs, to give each its offsets. Costs a pass only if some series has several runs. */
    public <S> Carry<S> carry(S none, Fn<Run, S> total, BinaryOperator<S> then) {
        SortedMap<Long, S> totals = new TreeMap<>();
        Set<Integer> split = ranges.splitSeries();
        if (!split.isEmpty()) {
            segments.fold(
                            Totals<S>::new,
                            (state, segment) -> segment.runs().forEachRemaining(run -> {
                                if (split.contains(run.series())) {
                                    state.byPlace.put(run.place(), total.apply(run));
                                }
                            }))
                    .byPlace
                    .forEach(totals::put);
        }
        return new Carry<>(totals, none, then);
    }

    /** Summarises each run, and merges the summaries in order by the first {@code columns} of their series' keys. */
    public <S extends Mergeable<S>> SortedMap<Key, S> summarize(int columns, Fn<Run, S> summary) {
        List<Key> series = series();
        return segments.fold(
                        Keyed<S>::new,
                        (state, segment) -> segment.runs()
                                .forEachRemaining(run ->
                                        state.put(series.get(run.series()).slice(0, columns), summary.apply(run))))
                .sorted();
    }

    /** What each segment's runs make, for work that needs a shuffle of its own. */
    public <T extends Serializable> Chunks<T> bySegment(Fn<List<Run>, Iterator<T>> work) {
        return segments.flatMap(segment -> {
            List<Run> runs = new ArrayList<>();
            segment.runs().forEachRemaining(runs::add);
            return work.apply(runs);
        });
    }

    /** The most segments that there can be. */
    public int segments() {
        return ranges.segments();
    }

    /** A table of the rows that each run makes, given its series' key. */
    public Table table(Shape shape, Fn.Two<Key, Run, Iterator<Row>> rows) {
        List<Key> series = series();
        return Table.of(
                shape,
                segments,
                entries,
                segment -> Iterators.flatMap(segment.runs(), run -> rows.apply(series.get(run.series()), run)));
    }

    private record Totals<S>(Map<Long, S> byPlace) implements Mergeable<Totals<S>> {
        Totals() {
            this(new HashMap<>());
        }

        @Override
        public void merge(Totals<S> later) {
            byPlace.putAll(later.byPlace);
        }
    }

    private static List<Segment> counted(DenseCounts counts, Set<Key> keys, KeyNumbers numbers, TimeTolerance ties) {
        Map<Integer, List<Key>> bySeries = keys.stream().sorted().collect(Collectors.groupingBy(numbers::seriesOf));
        int[] order = counts.order();
        List<Segment> segments = new ArrayList<>();
        Segment.Builder open = new Segment.Builder(0);
        for (int series = 0; series < bySeries.size(); series++) {
            counts.appendTo(open, series, requireNonNull(bySeries.get(series)), numbers::laneOf, order);
            if (open.size() >= DENSE_SEGMENT || series == bySeries.size() - 1) {
                segments.add(open.build(segments.size()).tied(ties));
                open = new Segment.Builder(0);
            }
        }
        return segments;
    }

    private static Ranges ranges(Census census, KeyNumbers numbers, double capacity, TimeTolerance ties) {
        double[] marks = new double[numbers.series().size()];
        census.marks.states().forEach((key, count) -> marks[numbers.seriesOf(key)] += count.get(0));
        Segment entries = numbers.entries(census.sample.rows().orElseThrow());
        Map<Integer, DoubleStream.Builder> times = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            times.computeIfAbsent(entries.series()[i], first -> DoubleStream.builder())
                    .add(entries.time()[i]);
        }
        return Ranges.plan(
                marks,
                series -> times.getOrDefault(series, DoubleStream.builder())
                        .build()
                        .toArray(),
                capacity,
                ties);
    }

    private static Chunks<Segment> batched(Chunks<Block> blocks, Fn<Block, List<Block>> marks, KeyNumbers numbers) {
        return blocks.mapPartitions(partition -> {
            Iterator<Segment> entries = Iterators.flatMap(
                    partition, rows -> Iterators.map(marks.apply(rows).iterator(), numbers::entries));
            return Iterators.map(
                    Iterators.batches(entries, own -> own.size() * Segment.bulk(own.payload().length), SORT_BUFFER),
                    Segment::concat);
        });
    }

    /** Summing before the shuffle keeps a time shared by millions of rows from flooding one segment. */
    private static Chunks<Segment> ordered(Chunks<Segment> batches, Ranges ranges, TimeTolerance ties) {
        return ordered(batches, Segment::sorted, ranges, ties);
    }

    private static Chunks<Segment> ordered(
            Chunks<Segment> batches, Fn<Segment, Segment> sort, Ranges ranges, TimeTolerance ties) {
        return batches.flatMap(batch -> ranges.cut(sort.apply(batch)))
                .exchange(ranges.segments(), Segment::index, arrivals -> Segment.joined(arrivals, ties));
    }
}
