package dev.riskset.cox.layout;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.EventTimes;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.RiskSums;
import dev.riskset.cox.hazard.RowHazards;
import dev.riskset.cox.hazard.RowRisks;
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
 * For many event times or many strata: blocks from a {@link Segmenter}, each with its own cells. Whole strata need nothing
 * from outside their block. A split one first takes two passes, to exchange what passes through each segment and then each
 * segment's total hazard.
 *
 * @param local whether the group's rows come as one unsorted block
 * @param counts what passes through each segment, and its log survival; null until counted
 */
@Internal
public record SegmentedLayout(
        RiskSetColumns risks,
        TimeTolerance ties,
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
        void add(EventTimes cells, int segment, ShiftedVectors form, double[] values) {
            vectors.put(key(cells, segment), new Total(form, values));
        }

        /** Sets what only the segment's own block knows. */
        void setOwn(EventTimes cells, double... values) {
            add(cells, cells.from(), new ShiftedVectors(values.length, false), values);
        }

        Optional<double[]> get(EventTimes cells, int segment) {
            return Optional.ofNullable(vectors.states().get(key(cells, segment)))
                    .map(Total::values);
        }

        private static Key key(EventTimes cells, int segment) {
            return cells.stratum()[0].concat(new Key((long) segment));
        }

        @Override
        public void merge(BySegment later) {
            vectors.merge(later.vectors);
        }
    }

    public record Counts(BySegment through, BySegment logSurvival) implements Serializable {}

    /** For rows that are all in one block. */
    public static SegmentedLayout local(RiskSetColumns risks, Block rows) {
        return new SegmentedLayout(
                risks,
                new TimeTolerance(Arrays.stream(rows.numbers(risks.followUp().time()))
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
        return local ? Segmenter.locally(risks, block) : List.of(block);
    }

    @Override
    public SegmentedLayout counted(Passes passes) {
        SegmentedLayout plain = new SegmentedLayout(risks, ties, local, null);
        SegmentedLayout first = new SegmentedLayout(
                risks, ties, local, new Counts(plain.through(passes, RowRisks.COUNT, false), new BySegment()));
        BySegment logSurvival = !risks.competing()
                ? new BySegment()
                : first.foldSplit(passes, (totals, stretch) -> {
                    EventTimes cells = stretch.cells();
                    totals.setOwn(
                            cells,
                            IntStream.range(cells.from(), cells.to())
                                    .mapToDouble(cell -> cells.logSurvival(cells.atRisk(), cell))
                                    .sum());
                });
        return new SegmentedLayout(risks, ties, local, new Counts(requireNonNull(first.counts).through, logSurvival));
    }

    @Override
    public <S extends Mergeable<S>> S foldStretches(Passes passes, Fn.Zero<S> zero, Fn.Add<S, Stretch> add) {
        return passes.fold(zero, (state, block) -> add.accept(state, stretch(block)));
    }

    @Override
    public Sweep sweep(Passes passes, SweepRequest recipe) {
        BySegment through = through(passes, recipe.covariates(), risks.competing());
        BySegment totals = through.vectors.states().isEmpty()
                ? through
                : foldSplit(
                        passes,
                        (state, stretch) -> state.setOwn(
                                stretch.cells(), steps(stretch, recipe, through).total()));
        return new Exchanged(this, recipe, through, totals);
    }

    private record Exchanged(SegmentedLayout layout, SweepRequest recipe, BySegment through, BySegment totals)
            implements Sweep {
        @Override
        public Optional<HazardSteps> shared() {
            return Optional.empty();
        }

        @Override
        public View view(Block block) {
            Stretch.Local stretch = layout.stretch(block);
            EventTimes cells = stretch.cells();
            HazardSteps steps = layout.steps(stretch, recipe, through);
            others(cells)
                    .forEach(segment -> totals.get(cells, segment)
                            .ifPresent(total -> steps.setStandIn(cells.standIn(segment), total)));
            return new View(
                    stretch.spans(),
                    stretch.spans().bind(recipe.covariates()),
                    new RowHazards(steps, layout.hasEntry()),
                    Optional.of(steps));
        }
    }

    private BySegment through(Passes passes, RowRisks covariates, boolean competing) {
        return foldSplit(passes, (state, stretch) -> {
            RiskSums sums = RiskSums.of(stretch, covariates, hasEntry(), competing);
            others(stretch.cells())
                    .forEach(segment -> state.add(
                            stretch.cells(),
                            segment,
                            sums.vectors(),
                            sums.at(stretch.cells().standIn(segment))));
        });
    }

    private BySegment foldSplit(Passes passes, Fn.Add<BySegment, Stretch> add) {
        return local
                ? new BySegment()
                : passes.fold(BySegment::new, (state, block) -> {
                    if (place(block, 1) > 1) {
                        add.accept(state, stretch(block));
                    }
                });
    }

    private static IntStream others(EventTimes cells) {
        return IntStream.range(0, cells.segments()).filter(segment -> segment != cells.from());
    }

    private HazardSteps steps(Stretch stretch, SweepRequest recipe, BySegment through) {
        return new HazardSteps(stretch, recipe, sums(stretch, recipe.covariates(), risks.competing(), through));
    }

    private RiskSums sums(Stretch stretch, RowRisks covariates, boolean competing, BySegment through) {
        EventTimes cells = stretch.cells();
        RiskSums sums = RiskSums.of(stretch, covariates, hasEntry(), competing);
        if (cells.isSplit()) {
            through.get(cells, cells.from()).ifPresent(passing -> sums.addThrough(passing, cells.from(), cells.to()));
        }
        return sums;
    }

    private Stretch.Local stretch(Block block) {
        Stretch.Local plain = scan(block);
        Counts known = counts;
        if (known == null) {
            return plain;
        }
        EventTimes cells = plain.cells();
        double before = IntStream.range(0, cells.from())
                .mapToDouble(segment ->
                        known.logSurvival.get(cells, segment).map(log -> log[0]).orElse(0.0))
                .sum();
        return new Stretch.Local(
                cells.counted(sums(plain, RowRisks.COUNT, false, known.through).atRisk(), before), plain.spans());
    }

    /** Finds a sorted block's cells, and its rows' spans. */
    private Stretch.Local scan(Block block) {
        Spans spans = new Spans(block, risks.followUp());
        Factor strata = risks.strata().apply(block);
        int segment = place(block, 0);
        int segments = place(block, 1);
        double[] entered = block.numbers(block.numberSlots() - 1);
        double[] entry = hasEntry() ? block.numbers(risks.followUp().entry()) : new double[0];
        EventTimes.Builder cells = new EventTimes.Builder(block.size() + segments, risks.sampled());
        for (int from = 0, to = 0; from < block.size(); from = to) {
            Key key = strata.at(from);
            cells.beginStratum();
            cells.standIns(key, segment);
            int first = cells.size();
            for (; to < block.size() && strata.codes()[to] == strata.codes()[from]; to++) {
                if (spans.kind[to] != 0) {
                    cells.add(key, spans.time[to], (int) spans.kind[to], spans.weight[to], ties);
                    cells.count(
                            RiskSetColumns.isEvent(spans.kind[to]),
                            RiskSetColumns.isEvent(spans.kind[to]) * spans.weight[to] * spans.weight[to]);
                }
            }
            for (int i = from, reached = first; i < to; i++) {
                while (reached < cells.size() && !ties.before(spans.time[i], cells.times()[reached])) {
                    reached++;
                }
                spans.hi[i] = reached;
                spans.lo[i] = entered[i] < segment
                        ? (int) entered[i] + 1
                        : entry.length == 0
                                ? first
                                : EventTimes.Builder.reached(cells.times(), first, cells.size(), entry[i], ties);
                spans.lo[i] = spans.kind[i] == 0 ? spans.lo[i] : Math.min(spans.lo[i], reached - 1);
            }
        }
        int real = cells.size();
        cells.standIns(strata.at(0), segments - segment - 1);
        return new Stretch.Local(cells.build(segment, real), spans);
    }

    private boolean hasEntry() {
        return risks.followUp().hasEntry();
    }

    private static int place(Block block, int part) {
        return ((Number) requireNonNull(
                        block.factor(block.factorSlots() - 1).at(0).get(part)))
                .intValue();
    }
}
