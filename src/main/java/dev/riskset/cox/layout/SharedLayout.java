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
public record SharedLayout(
        RiskSetColumns riskSets, EventTimes eventTimes, Map<Key, Stratum> strata, TimeTolerance tolerance)
        implements RiskLayout {
    /** A stratum's event times, and where its event times begin. */
    record Stratum(int first, Bands times) implements Serializable {}

    /** One pass. */
    public static SharedLayout of(RiskSetColumns riskSets, Passes passes) {
        Keyed<EventWeights> found = passes.fold(Keyed<EventWeights>::new, (state, rows) -> {
            Factor strata = riskSets.strata().apply(rows);
            List<EventWeights> own = state.of(strata, EventWeights::new);
            double[] time = rows.numbers(riskSets.followUp().time());
            double[] kind = riskSets.followUp().events(rows);
            double[] weight = riskSets.followUp().weights(rows);
            for (int i = 0; i < time.length; i++) {
                own.get(strata.codes()[i]).add(time[i], (int) kind[i], weight[i]);
            }
        });
        TimeTolerance tolerance = new TimeTolerance(found.states().values().stream()
                .mapToDouble(stratum -> stratum.latest)
                .max()
                .orElse(0));
        EventTimes.Builder eventTimes = new EventTimes.Builder(
                found.states().values().stream()
                        .mapToInt(stratum -> stratum.times.size())
                        .sum(),
                riskSets.sampled());
        Map<Key, Stratum> strata = new HashMap<>();
        found.sorted().forEach((key, stratum) -> {
            int first = eventTimes.size();
            eventTimes.beginStratum();
            stratum.addTo(eventTimes, key, tolerance);
            if (eventTimes.size() > first) {
                strata.put(
                        key,
                        new Stratum(
                                first, new Bands(Arrays.copyOfRange(eventTimes.times(), first, eventTimes.size()))));
            }
        });
        return new SharedLayout(riskSets, eventTimes.build(0, eventTimes.size()), strata, tolerance);
    }

    public Spans spans(Block rows) {
        return spans(rows, riskSets, strata, tolerance);
    }

    private static Spans spans(Block rows, RiskSetColumns riskSets, Map<Key, Stratum> strata, TimeTolerance tolerance) {
        Spans spans = new Spans(rows, riskSets.followUp());
        Factor factor = riskSets.strata().apply(rows);
        Stratum[] own = Stream.of(factor.levels()).map(strata::get).toArray(Stratum[]::new);
        reach(spans.time, factor.codes(), own, tolerance, spans.hi);
        if (!riskSets.followUp().hasEntry()) {
            int[] firsts = Stream.of(own)
                    .mapToInt(stratum -> stratum == null ? 0 : stratum.first)
                    .toArray();
            for (int i = 0; i < spans.size(); i++) {
                spans.lo[i] = firsts[factor.codes()[i]];
            }
            return spans;
        }
        reach(rows.numbers(riskSets.followUp().entry()), factor.codes(), own, tolerance, spans.lo);
        for (int i = 0; i < spans.size(); i++) {
            // Whatever round-off says of its entry, a row is at risk at its own event.
            if (spans.lo[i] >= spans.hi[i] && spans.kind[i] != 0) {
                spans.lo[i] = spans.hi[i] - 1;
            }
        }
        return spans;
    }

    /**
     * Sets {@code reached} to one past the last event time that is not after each time. A stratum without events is
     * skipped.
     */
    private static void reach(
            double[] times, int[] codes, @Nullable Stratum[] strata, TimeTolerance tolerance, int[] reached) {
        for (int i = 0; i < times.length; i++) {
            Stratum stratum = strata[codes[i]];
            if (stratum != null) {
                reached[i] = stratum.first + 1 + stratum.times.lastAtOrBelow(times[i] + tolerance.tolerance(times[i]));
            }
        }
    }

    /** Finds spans without capturing the table of event times, which need not be sent to tasks. */
    public Fn<Block, Spans> spanner() {
        RiskSetColumns columns = riskSets;
        Map<Key, Stratum> known = strata;
        TimeTolerance ties = tolerance;
        return rows -> spans(rows, columns, known, ties);
    }

    private record Whole(EventTimes eventTimes, Passes passes, Fn<Block, Spans> spanner) implements Stretch {
        @Override
        public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Spans> add) {
            Fn<Block, Spans> spans = spanner;
            return passes.fold(zero, (state, rows) -> add.accept(state, spans.apply(rows)));
        }
    }

    private Stretch whole(Passes passes) {
        return new Whole(eventTimes, passes, spanner());
    }

    @Override
    public SharedLayout counted(Passes passes) {
        return new SharedLayout(
                riskSets,
                eventTimes.counted(
                        RiskSums.of(
                                        whole(passes),
                                        SweepRequest.COUNT,
                                        riskSets.followUp().hasEntry(),
                                        false)
                                .atRisk(),
                        0),
                strata,
                tolerance);
    }

    @Override
    public <S extends Mergeable<S>> S foldStretches(Passes passes, Fn.Zero<S> zero, Fn.Add<S, Stretch> add) {
        S state = zero.get();
        add.accept(state, whole(passes));
        return state;
    }

    @Override
    public Sweep sweep(Passes passes, SweepRequest request) {
        Stretch whole = whole(passes);
        HazardSteps steps = new HazardSteps(
                whole, request, RiskSums.of(whole, request, riskSets.followUp().hasEntry(), riskSets.competing()));
        return new Broadcast(steps, new RowHazards(steps, riskSets.followUp().hasEntry()), spanner());
    }

    private static final class Broadcast implements Sweep {
        private final transient HazardSteps steps;
        private final RowRisks rowRisks;
        private final RowHazards hazards;
        private final Fn<Block, Spans> spanner;

        Broadcast(HazardSteps steps, RowHazards hazards, Fn<Block, Spans> spanner) {
            this.steps = steps;
            this.rowRisks = steps.request.rowRisks();
            this.hazards = hazards;
            this.spanner = spanner;
        }

        @Override
        public Optional<HazardSteps> shared() {
            return Optional.ofNullable(steps);
        }

        @Override
        public View view(Block block) {
            Spans spans = spanner.apply(block);
            return new View(spans, spans.bind(rowRisks), hazards, Optional.empty());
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

        void addTo(EventTimes.Builder eventTimes, Key key, TimeTolerance tolerance) {
            for (int number : RadixSort.by(
                    IntStream.range(0, times.size()).mapToDouble(this::time).toArray(),
                    RadixSort.identity(times.size()))) {
                eventTimes.add(key, time(number), RiskSetColumns.EVENT, sums[SUMS * number], tolerance);
                eventTimes.add(key, time(number), RiskSetColumns.COMPETING, sums[SUMS * number + 1], tolerance);
                eventTimes.count(sums[SUMS * number + 2], sums[SUMS * number + 3]);
            }
        }

        private double time(int number) {
            return Double.longBitsToDouble(times.key(number));
        }
    }
}
