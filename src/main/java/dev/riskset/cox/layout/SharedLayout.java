package dev.riskset.cox.layout;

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
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.RadixSort;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For few event times, such as days: the rows stay where they are, and every task gets the whole table of times. A sweep is one
 * pass to sum the risk sets, after which the driver takes the steps.
 */
@Internal
public record SharedLayout(RiskSetColumns risks, EventTimes cells, Map<Key, Stratum> strata, TimeTolerance ties)
        implements RiskLayout {
    /** A stratum's event times, and where its cells begin. */
    record Stratum(int first, Bands times) implements Serializable {}

    /** One pass. */
    public static SharedLayout of(RiskSetColumns risks, Passes passes) {
        Keyed<EventWeights> found = passes.fold(Keyed<EventWeights>::new, (state, rows) -> {
            Factor strata = risks.strata().apply(rows);
            List<EventWeights> own = state.of(strata, EventWeights::new);
            double[] time = rows.numbers(risks.followUp().time());
            double[] kind = risks.followUp().events(rows);
            double[] weight = risks.followUp().weights(rows);
            for (int i = 0; i < time.length; i++) {
                own.get(strata.codes()[i]).add(time[i], (int) kind[i], weight[i]);
            }
        });
        TimeTolerance ties = new TimeTolerance(found.states().values().stream()
                .mapToDouble(stratum -> stratum.latest)
                .max()
                .orElse(0));
        EventTimes.Builder cells = new EventTimes.Builder(
                found.states().values().stream()
                        .mapToInt(stratum -> stratum.times.size())
                        .sum(),
                risks.sampled());
        Map<Key, Stratum> strata = new HashMap<>();
        found.sorted().forEach((key, stratum) -> {
            int first = cells.size();
            cells.beginStratum();
            stratum.addTo(cells, key, ties);
            if (cells.size() > first) {
                strata.put(key, new Stratum(first, new Bands(Arrays.copyOfRange(cells.times(), first, cells.size()))));
            }
        });
        return new SharedLayout(risks, cells.build(0, cells.size()), strata, ties);
    }

    public Spans spans(Block rows) {
        return spans(rows, risks, strata, ties);
    }

    private static Spans spans(Block rows, RiskSetColumns risks, Map<Key, Stratum> strata, TimeTolerance ties) {
        Spans spans = new Spans(rows, risks.followUp());
        Factor factor = risks.strata().apply(rows);
        Stratum[] own = Stream.of(factor.levels()).map(strata::get).toArray(Stratum[]::new);
        reach(spans.time, factor.codes(), own, ties, spans.hi);
        if (!risks.followUp().hasEntry()) {
            int[] firsts = Stream.of(own)
                    .mapToInt(stratum -> stratum == null ? 0 : stratum.first)
                    .toArray();
            for (int i = 0; i < spans.size(); i++) {
                spans.lo[i] = firsts[factor.codes()[i]];
            }
            return spans;
        }
        reach(rows.numbers(risks.followUp().entry()), factor.codes(), own, ties, spans.lo);
        for (int i = 0; i < spans.size(); i++) {
            // Whatever round-off says of its entry, a row is at risk at its own event.
            if (spans.lo[i] >= spans.hi[i] && spans.kind[i] != 0) {
                spans.lo[i] = spans.hi[i] - 1;
            }
        }
        return spans;
    }

    /** Sets each row's cell to one past the last that its time has reached. A stratum without events has none. */
    private static void reach(
            double[] times, int[] codes, @Nullable Stratum[] strata, TimeTolerance ties, int[] cells) {
        for (int i = 0; i < times.length; i++) {
            Stratum stratum = strata[codes[i]];
            if (stratum != null) {
                cells[i] = stratum.first + 1 + stratum.times.lastAtOrBelow(times[i] + ties.tolerance(times[i]));
            }
        }
    }

    /** Without the cells, which tasks do not need. */
    private static Fn<Block, Spans> spanner(RiskSetColumns risks, Map<Key, Stratum> strata, TimeTolerance ties) {
        return rows -> spans(rows, risks, strata, ties);
    }

    private record Whole(EventTimes cells, Passes passes, Fn<Block, Spans> spanner) implements Stretch {
        @Override
        public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Spans> add) {
            Fn<Block, Spans> spans = spanner;
            return passes.fold(zero, (state, rows) -> add.accept(state, spans.apply(rows)));
        }
    }

    private Stretch whole(Passes passes) {
        return new Whole(cells, passes, spanner(risks, strata, ties));
    }

    @Override
    public SharedLayout counted(Passes passes) {
        return new SharedLayout(
                risks,
                cells.counted(
                        RiskSums.of(
                                        whole(passes),
                                        RowRisks.COUNT,
                                        risks.followUp().hasEntry(),
                                        false)
                                .atRisk(),
                        0),
                strata,
                ties);
    }

    @Override
    public <S extends Mergeable<S>> S foldStretches(Passes passes, Fn.Zero<S> zero, Fn.Add<S, Stretch> add) {
        S state = zero.get();
        add.accept(state, whole(passes));
        return state;
    }

    @Override
    public Sweep sweep(Passes passes, SweepRequest recipe) {
        Stretch whole = whole(passes);
        HazardSteps steps = new HazardSteps(
                whole,
                recipe,
                RiskSums.of(whole, recipe.covariates(), risks.followUp().hasEntry(), risks.competing()));
        return new Broadcast(steps, new RowHazards(steps, risks.followUp().hasEntry()), spanner(risks, strata, ties));
    }

    private static final class Broadcast implements Sweep {
        private final transient HazardSteps steps;
        private final RowRisks covariates;
        private final RowHazards exposures;
        private final Fn<Block, Spans> spanner;

        Broadcast(HazardSteps steps, RowHazards exposures, Fn<Block, Spans> spanner) {
            this.steps = steps;
            this.covariates = steps.recipe.covariates();
            this.exposures = exposures;
            this.spanner = spanner;
        }

        @Override
        public Optional<HazardSteps> shared() {
            return Optional.ofNullable(steps);
        }

        @Override
        public View view(Block block) {
            Spans spans = spanner.apply(block);
            return new View(spans, spans.bind(covariates), exposures, Optional.empty());
        }
    }

    /** One stratum's distinct event times, with the weight of each kind of event. */
    private static final class EventWeights implements Mergeable<EventWeights> {
        /** For each time: the weight of each kind, the rows with an event, and their squared weights. */
        private static final int SUMS = 4;

        private final LongIndex times = new LongIndex();
        private double[] sums = {};
        private double latest;

        void add(double time, int kind, double weight) {
            latest = time > latest ? time : latest;
            if (kind != 0) {
                int at = place(time);
                sums[at + kind - 1] += weight;
                sums[at + 2] += RiskSetColumns.isEvent(kind);
                sums[at + 3] += RiskSetColumns.isEvent(kind) * weight * weight;
            }
        }

        private int place(double time) {
            int at = SUMS * times.add(Double.doubleToRawLongBits(time + 0.0));
            if (at >= sums.length) {
                InputException.check(
                        times.size() <= Keyed.LIMIT,
                        "a stratum has too many distinct event times for terms in _t; round the times");
                sums = Arrays.copyOf(sums, 2 * at + SUMS);
            }
            return at;
        }

        @Override
        public void merge(EventWeights later) {
            latest = Math.max(latest, later.latest);
            ShiftedVectors vectors = new ShiftedVectors(SUMS, false);
            for (int number = 0; number < later.times.size(); number++) {
                int at = place(later.time(number));
                vectors.add(later.sums, SUMS * number, sums, at);
            }
        }

        void addTo(EventTimes.Builder cells, Key key, TimeTolerance ties) {
            for (int number : RadixSort.by(
                    IntStream.range(0, times.size()).mapToDouble(this::time).toArray(),
                    RadixSort.identity(times.size()))) {
                cells.add(key, time(number), RiskSetColumns.EVENT, sums[SUMS * number], ties);
                cells.add(key, time(number), RiskSetColumns.COMPETING, sums[SUMS * number + 1], ties);
                cells.count(sums[SUMS * number + 2], sums[SUMS * number + 3]);
            }
        }

        private double time(int number) {
            return Double.longBitsToDouble(times.key(number));
        }
    }
}
