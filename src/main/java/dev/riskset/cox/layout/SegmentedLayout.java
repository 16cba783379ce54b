package dev.riskset.cox.layout;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.EventTimes;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.RiskSums;
import dev.riskset.cox.hazard.RowHazards;
import dev.riskset.cox.hazard.ShiftedVectors;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.hazard.Stretch;
import dev.riskset.cox.hazard.SweepRequest;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.pass.Passes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For many event times or many strata: blocks from a {@link Segmenter}, each with its own event times. Whole strata need nothing
 * from outside their block. A split one first takes two passes, to exchange what passes through each segment and then each
 * segment's total hazard.
 *
 * @param local whether the group's rows come as one unsorted block
 * @param counts what passes through each segment, and its log survival; null until counted
 */
@Internal
public record SegmentedLayout(
        RiskSetColumns riskSets,
        TimeTolerance tolerance,
        boolean local,
        @Nullable Counts counts) implements RiskLayout {
    private record Total(ShiftedVectors vectors, double[] values) implements Mergeable<Total> {
        @Override
        public void merge(Total later) {
            vectors.addAll(later.values, 0, values);
        }
    }

    /** Some vectors for each segment of each split stratum. */
    private record BySegment(Keyed<Total> vectors) implements Mergeable<BySegment> {
        BySegment() {
            this(new Keyed<>());
        }

        /** Adds a block's share. */
        void add(EventTimes eventTimes, int segment, ShiftedVectors form, double[] values) {
            vectors.put(key(eventTimes, segment), new Total(form, values));
        }

        /** Sets what only the segment's own block knows. */
        void setOwn(EventTimes eventTimes, double... values) {
            add(eventTimes, eventTimes.from(), new ShiftedVectors(values.length, false), values);
        }

        Optional<double[]> get(EventTimes eventTimes, int segment) {
            return Optional.ofNullable(vectors.states().get(key(eventTimes, segment)))
                    .map(Total::values);
        }

        private static Key key(EventTimes eventTimes, int segment) {
            return eventTimes.stratum()[0].concat(new Key((long) segment));
        }

        @Override
        public void merge(BySegment later) {
            vectors.merge(later.vectors);
        }
    }

    /** For each segment, the weight at risk all through it, and what it adds to the log of the all-cause survival. */
    public record Counts(BySegment through, BySegment logSurvival) implements Serializable {}

    /** For rows that are all in one block. */
    public static SegmentedLayout local(RiskSetColumns riskSets, Block rows) {
        return new SegmentedLayout(
                riskSets,
                new TimeTolerance(Arrays.stream(rows.numbers(riskSets.followUp().time()))
                        .max()
                        .orElse(0)),
                true,
                null);
    }

    @Override
    public Passes arrange(Passes passes) {
        return local ? Passes.over(arrange(passes.gathered().orElseThrow())) : passes;
    }

    @Override
    public List<Block> arrange(Block block) {
        return local ? Segmenter.locally(riskSets, block) : List.of(block);
    }

    /** Whether an arranged block holds only a segment of its stratum. */
    public static boolean isSplit(Block block) {
        return place(block, 1) > 1;
    }

    @Override
    public SegmentedLayout counted(Passes passes) {
        SegmentedLayout plain = new SegmentedLayout(riskSets, tolerance, local, null);
        SegmentedLayout first = new SegmentedLayout(
                riskSets,
                tolerance,
                local,
                new Counts(plain.through(passes, SweepRequest.COUNT, false), new BySegment()));
        BySegment logSurvival = !riskSets.competing()
                ? new BySegment()
                : first.foldSplit(passes, (totals, block) -> {
                    EventTimes eventTimes = first.stretch(block).eventTimes();
                    totals.setOwn(
                            eventTimes,
                            IntStream.range(eventTimes.from(), eventTimes.to())
                                    .mapToDouble(t -> eventTimes.logSurvival(eventTimes.atRisk(), t))
                                    .sum());
                });
        return new SegmentedLayout(
                riskSets, tolerance, local, new Counts(requireNonNull(first.counts).through, logSurvival));
    }

    @Override
    public <S extends Mergeable<S>> S foldStretches(Passes passes, Fn.Zero<S> zero, Fn.Add<S, Stretch> add) {
        return passes.fold(zero, (state, block) -> add.accept(state, stretch(block)));
    }

    @Override
    public Sweep sweep(Passes passes, SweepRequest request) {
        BySegment through = through(passes, request, riskSets.competing());
        BySegment totals = through.vectors.states().isEmpty()
                ? through
                : foldSplit(passes, (state, block) -> {
                    Stretch stretch = stretch(block);
                    state.setOwn(
                            stretch.eventTimes(),
                            steps(stretch, request.stepsOnly(), through).total());
                });
        return new Exchanged(this, request, through, totals);
    }

    private record Exchanged(SegmentedLayout layout, SweepRequest request, BySegment through, BySegment totals)
            implements Sweep {
        @Override
        public Optional<HazardSteps> shared() {
            return Optional.empty();
        }

        @Override
        public View view(Block block) {
            Stretch.Local stretch = layout.stretch(block);
            EventTimes eventTimes = stretch.eventTimes();
            HazardSteps steps = layout.steps(stretch, request, through);
            others(eventTimes)
                    .forEach(segment -> totals.get(eventTimes, segment)
                            .ifPresent(total -> steps.setStandIn(eventTimes.standIn(segment), total)));
            return new View(
                    stretch.spans(),
                    stretch.spans().bind(request.rowRisks()),
                    new RowHazards(steps, layout.hasEntry()),
                    Optional.of(steps));
        }
    }

    private BySegment through(Passes passes, SweepRequest request, boolean competing) {
        return foldSplit(passes, (state, block) -> {
            // A lingering row's weight depends on its own event time. Other rows only pass through.
            Stretch stretch = competing ? stretch(block) : outline(block);
            RiskSums sums = RiskSums.of(stretch, request, hasEntry(), competing);
            others(stretch.eventTimes())
                    .forEach(segment -> state.add(
                            stretch.eventTimes(),
                            segment,
                            sums.vectors(),
                            sums.at(stretch.eventTimes().standIn(segment))));
        });
    }

    private BySegment foldSplit(Passes passes, Fn.Add<BySegment, Block> add) {
        return local
                ? new BySegment()
                : passes.fold(BySegment::new, (state, block) -> {
                    if (isSplit(block)) {
                        add.accept(state, block);
                    }
                });
    }

    private static IntStream others(EventTimes eventTimes) {
        return IntStream.range(0, eventTimes.segments()).filter(segment -> segment != eventTimes.from());
    }

    private HazardSteps steps(Stretch stretch, SweepRequest request, BySegment through) {
        return new HazardSteps(stretch, request, sums(stretch, request, riskSets.competing(), through));
    }

    private RiskSums sums(Stretch stretch, SweepRequest request, boolean competing, BySegment through) {
        EventTimes eventTimes = stretch.eventTimes();
        RiskSums sums = RiskSums.of(stretch, request, hasEntry(), competing);
        if (eventTimes.isSplit()) {
            through.get(eventTimes, eventTimes.from())
                    .ifPresent(passing -> sums.addThrough(passing, eventTimes.from(), eventTimes.to()));
        }
        return sums;
    }

    private Stretch.Local stretch(Block block) {
        Stretch.Local plain = scan(block);
        Counts known = counts;
        if (known == null) {
            return plain;
        }
        EventTimes eventTimes = plain.eventTimes();
        double before = IntStream.range(0, eventTimes.from())
                .mapToDouble(segment -> known.logSurvival
                        .get(eventTimes, segment)
                        .map(log -> log[0])
                        .orElse(0.0))
                .sum();
        return new Stretch.Local(
                eventTimes.counted(
                        sums(plain, SweepRequest.COUNT, false, known.through).atRisk(), before),
                plain.spans());
    }

    /** A segment's rows with their spans over the stand-ins alone. It has one more of those in place of its own times. */
    private Stretch outline(Block block) {
        int segment = place(block, 0);
        int segments = place(block, 1);
        Spans spans = new Spans(block, riskSets.followUp());
        double[] entered = block.numbers(block.numberSlots() - 1);
        Arrays.setAll(spans.lo, i -> (int) entered[i] + 1);
        Arrays.fill(spans.hi, segment);
        EventTimes.Builder standIns = new EventTimes.Builder(segments, false);
        standIns.standIns(riskSets.strata().apply(block).at(0), segments);
        return new Stretch.Local(standIns.build(segment, segment + 1), spans);
    }

    /** Finds a sorted block's event times, and its rows' spans. */
    private Stretch.Local scan(Block block) {
        Spans spans = new Spans(block, riskSets.followUp());
        Factor strata = riskSets.strata().apply(block);
        int segment = place(block, 0);
        int segments = place(block, 1);
        double[] entered = block.numbers(block.numberSlots() - 1);
        double[] entry = hasEntry() ? block.numbers(riskSets.followUp().entry()) : new double[0];
        EventTimes.Builder eventTimes = new EventTimes.Builder(block.size() + segments, riskSets.sampled());
        for (int from = 0, to = 0; from < block.size(); from = to) {
            Key key = strata.at(from);
            eventTimes.beginStratum();
            eventTimes.standIns(key, segment);
            int first = eventTimes.size();
            for (; to < block.size() && strata.codes()[to] == strata.codes()[from]; to++) {
                if (spans.kind[to] != 0) {
                    eventTimes.add(key, spans.time[to], (int) spans.kind[to], spans.weight[to], tolerance);
                    eventTimes.count(
                            RiskSetColumns.isEvent(spans.kind[to]),
                            RiskSetColumns.isEvent(spans.kind[to]) * spans.weight[to] * spans.weight[to]);
                }
            }
            for (int i = from, reached = first; i < to; i++) {
                while (reached < eventTimes.size()
                        && !tolerance.before(spans.time[i], eventTimes.times()[reached])) {
                    reached++;
                }
                spans.hi[i] = reached;
                spans.lo[i] = entered[i] < segment
                        ? (int) entered[i] + 1
                        : entry.length == 0
                                ? first
                                : EventTimes.Builder.reached(
                                        eventTimes.times(), first, eventTimes.size(), entry[i], tolerance);
                spans.lo[i] = spans.kind[i] == 0 ? spans.lo[i] : Math.min(spans.lo[i], reached - 1);
            }
        }
        int real = eventTimes.size();
        eventTimes.standIns(strata.at(0), segments - segment - 1);
        return new Stretch.Local(eventTimes.build(segment, real), spans);
    }

    private boolean hasEntry() {
        return riskSets.followUp().hasEntry();
    }

    private static int place(Block block, int part) {
        return ((Number) requireNonNull(
                        block.factor(block.factorSlots() - 1).at(0).get(part)))
                .intValue();
    }
}
