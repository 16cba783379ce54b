package dev.riskset.histories.pseudo;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.incidence.CauseCounts;
import dev.riskset.cox.incidence.DependentSums;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Crowds;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import java.io.Serializable;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Drives the passes. Where times are few, the first pass counts them, and each row looks its pseudo-values up in a small table.
 * Otherwise each distinct exit goes through the timeline's shuffle and gets its values there.
 */
@Internal
public final class Jackknife {
    /** A row's fate is this, {@link RiskSetColumns#EVENT} for the cause of interest, or {@link RiskSetColumns#COMPETING}. */
    static final int CENSORED = 0;

    private static final List<Key> CAUSES =
            List.of(new Key((long) RiskSetColumns.EVENT), new Key((long) RiskSetColumns.COMPETING));

    /** The largest table of times that is sent to every task. */
    private static final int MOST_SHARED = 1 << 17;

    /** A mark's payload is its time as it was read, so a crowd of them is one mark with all their weight. */
    private static final Crowds EQUAL_EXITS = new Crowds(8, crowd -> new double[][] {
        {IntStream.range(0, crowd.size()).mapToDouble(crowd::weight).sum()}, {crowd.payload(0, 0)}
    });

    /** Gives the pseudo-values of a row in some group, for each horizon in turn. */
    @FunctionalInterface
    public interface Lookup extends Serializable {
        double[][] pseudoValues(Key group, double time, int fate);
    }

    /** The pseudo-values of all rows that have a group, a time as it was read, and a fate. */
    public record Exit(Key group, double time, int fate, double[][] pseudoValues) {}

    private final Timeline timeline;
    private final boolean shared;
    private final Fn<Run, Exits> exits;
    private final SortedMap<Key, Horizons> groups;

    /** Makes the cohort's first pass. The events of {@code followUp} are the fates. */
    public Jackknife(Cohort cohort, FollowUp followUp, double[] horizons) {
        int by = cohort.by().slot();
        int columns = cohort.by().size();
        Timeline summed = new Timeline(cohort, columns, rows -> marks(rows, followUp, by));
        shared = summed.isCounted() && summed.marks() <= MOST_SHARED;
        timeline = shared
                ? summed
                : Timeline.summing(
                        cohort, columns, rows -> marks(rows, followUp, by, rows.numbers(followUp.time())), EQUAL_EXITS);

        Fn<Run, List<CauseCounts.Time>> times = CauseCounts.along(timeline, List.of(Key.ALL), CAUSES);
        Carry<double[]> offsets =
                DependentSums.offsets(timeline, times, Influence.LENGTH, Influence.LEVELS, Influence::increments);
        TimeTolerance ties = timeline.ties();
        Fn<Run, Exits> ofRun = run -> new Exits(times.apply(run), offsets.before(run), ties);
        exits = ofRun;
        groups = timeline.summarize(columns, run -> new Horizons(horizons, run, ofRun.apply(run), ties));
    }

    public Timeline timeline() {
        return timeline;
    }

    public SortedMap<Key, Horizons> groups() {
        return groups;
    }

    /** Empty if the times are too many to send to every task. */
    public Optional<Lookup> lookup() {
        if (!shared) {
            return Optional.empty();
        }
        List<Key> series = timeline.series();
        Map<Key, Exits> all = new HashMap<>();
        timeline.bySegment(runs -> Iterators.map(
                        runs.iterator(), run -> new SimpleImmutableEntry<>(run.series(), exits.apply(run))))
                .collect()
                .forEach(own -> all.put(series.get(own.getKey()), own.getValue()));
        Map<Key, Horizons> horizons = groups;
        return Optional.of((group, time, fate) -> requireNonNull(horizons.get(group))
                .pseudoValues(time, requireNonNull(all.get(group)).at(time, fate)));
    }

    /** In place of a lookup: gives each distinct exit in one of the timeline's runs once. */
    public Fn.Two<Key, Run, Iterator<Exit>> distinctExits() {
        Map<Key, Horizons> horizons = groups;
        Fn<Run, Exits> ofRun = exits;
        int[] fates = timeline.lanes().stream()
                .mapToInt(lane -> CAUSES.indexOf(lane) + 1)
                .toArray();
        return (group, run) -> {
            Exits own = ofRun.apply(run);
            // The entries are in order of the time as it was read, and then of their lane.
            IntPredicate isNew =
                    e -> e == 0 || run.payload(0, e) != run.payload(0, e - 1) || run.lane(e) != run.lane(e - 1);
            return Iterators.map(IntStream.range(0, run.size()).filter(isNew).iterator(), e -> {
                int fate = fates[run.lane(e)];
                return new Exit(
                        group,
                        run.payload(0, e),
                        fate,
                        requireNonNull(horizons.get(group)).pseudoValues(run.time(e), own.at(run.time(e), fate)));
            });
        };
    }

    /** Keyed by group and fate. */
    private static List<Block> marks(Block rows, FollowUp followUp, int by, double[]... payload) {
        double[] fate = followUp.events(rows);
        double[] kind = new double[fate.length];
        Arrays.setAll(kind, i -> fate[i] == CENSORED ? Marks.CENSORING : Marks.EVENT);
        return List.of(Marks.of(
                rows.numbers(followUp.time()),
                kind,
                followUp.weights(rows),
                rows.factor(by).cross(Factor.ofNumbers(fate)),
                payload));
    }
}
