package dev.riskset.cox.layout;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.EventTimes;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.RiskSums;
import dev.riskset.cox.hazard.RowHazards;
import dev.riskset.cox.hazard.RowRisks;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.hazard.Stretch;
import dev.riskset.cox.hazard.SweepRequest;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.pass.Passes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For few event times, such as days: the rows stay where they are, and every task gets the whole table of times. A sweep is one
 * pass to sum the risk sets, after which the driver takes the steps.
 */
@Internal
public record SharedLayout(
        RiskSetColumns riskSets, EventTimes eventTimes, Map<Key, StratumTimes> strata, TimeTolerance tolerance)
        implements RiskLayout {
    /** One pass. */
    public static SharedLayout of(RiskSetColumns riskSets, Passes passes) {
        return of(
                riskSets,
                passes.fold(
                        () -> new EventCensus(Long.MAX_VALUE),
                        (state, rows) -> state.add(riskSets, Block.ABSENT, rows)));
    }

    /** From the complete census of one group. */
    public static SharedLayout of(RiskSetColumns riskSets, EventCensus census) {
        EventTimes eventTimes = census.eventTimes(riskSets.sampled());
        Map<Key, StratumTimes> strata = new HashMap<>();
        for (int to = eventTimes.size(), from; to > 0; to = from) {
            from = eventTimes.start()[to - 1];
            strata.put(
                    eventTimes.stratum()[from],
                    new StratumTimes(from, Arrays.copyOfRange(eventTimes.time(), from, to)));
        }
        return new SharedLayout(riskSets, eventTimes, strata, census.tolerance());
    }

    public Spans spans(Block rows) {
        return spans(rows, riskSets, strata, tolerance);
    }

    private static Spans spans(
            Block rows, RiskSetColumns riskSets, Map<Key, StratumTimes> strata, TimeTolerance tolerance) {
        Spans spans = new Spans(rows, riskSets.followUp());
        Factor factor = riskSets.strata().apply(rows);
        StratumTimes[] own = Stream.of(factor.levels()).map(strata::get).toArray(StratumTimes[]::new);
        reach(spans.time, factor.codes(), own, tolerance, spans.hi);
        if (!riskSets.followUp().hasEntry()) {
            int[] firsts = Stream.of(own)
                    .mapToInt(stratum -> stratum == null ? 0 : stratum.first())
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
            double[] times, int[] codes, @Nullable StratumTimes[] strata, TimeTolerance tolerance, int[] reached) {
        for (int i = 0; i < times.length; i++) {
            StratumTimes stratum = strata[codes[i]];
            if (stratum != null) {
                reached[i] = stratum.reached(times[i] + tolerance.tolerance(times[i]));
            }
        }
    }

    /** Finds spans without capturing the table of event times, which need not be sent to tasks. */
    public Fn<Block, Spans> spanner() {
        RiskSetColumns columns = riskSets;
        Map<Key, StratumTimes> known = strata;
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
        return sweep(passes, request, sums(passes, request));
    }

    @Override
    public List<Sweep> sweeps(Passes passes, SweepRequest request, List<SweepRequest.Multiplier> multipliers) {
        if (riskSets.competing()) {
            // The steps add the lingering rows to their sums, which must happen only once.
            return RiskLayout.super.sweeps(passes, request, multipliers);
        }
        RiskSums sums = sums(passes, request);
        return multipliers.stream()
                .map(multiplier -> sweep(passes, request.times(multiplier), sums))
                .toList();
    }

    private RiskSums sums(Passes passes, SweepRequest request) {
        return RiskSums.of(whole(passes), request, riskSets.followUp().hasEntry(), riskSets.competing());
    }

    private Sweep sweep(Passes passes, SweepRequest request, RiskSums sums) {
        HazardSteps steps = new HazardSteps(whole(passes), request, sums);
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
}
