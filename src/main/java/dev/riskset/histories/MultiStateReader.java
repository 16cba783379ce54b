package dev.riskset.histories;

import dev.riskset.engine.Both;
import dev.riskset.engine.Greatest;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.text.Domain;
import dev.riskset.histories.multistate.Biographies;
import dev.riskset.histories.multistate.Faults;
import dev.riskset.histories.multistate.PairTotals;
import dev.riskset.histories.multistate.StateColumns;
import dev.riskset.histories.multistate.StateSpace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Asks for the columns of {@link MultiState}, brings each person's rows together, and judges what the checks find. */
final class MultiStateReader {
    private final Cohort cohort;
    private final Stage<?> stage;
    private final Layout layout;
    private final String censored;
    private final double landmark;

    /** The checked rows, with the faults of each group and the totals of each group and pair of states. */
    private record Histories(
            Biographies.Rules rules, Chunks<Block> rows, SortedMap<Key, Faults> faults, Map<Key, PairTotals> pairs) {}

    /** All other columns must have been asked for. */
    MultiStateReader(Cohort cohort) {
        this.cohort = cohort;
        stage = cohort.stage();
        layout = cohort.layout();
        landmark = stage.value(MultiState.LANDMARK);
        String given = stage.value(MultiState.CENSORED);
        censored = cohort.source(MultiState.TO).isAbsent(given) ? "" : given;
    }

    MultiStateRows read() {
        StateColumns columns = columns();
        cohort.scope().cache(cohort.blocks());
        Both<Sums, Greatest> seen = cohort.survey(() -> new Both<>(Sums.zeros(1), new Greatest()), (state, rows) -> {
            state.first().add(0, rows.bytes());
            state.second().add(latest(columns, rows));
        });
        long bytes = (long) seen.first().get(0);
        TimeTolerance tolerance = new TimeTolerance(seen.second().value());
        Histories histories = check(columns, tolerance, bytes);
        if (stage.has(MultiState.ID) && histories.faults.values().stream().anyMatch(Faults::lacksIds)) {
            // Ids that are not whole numbers are costly to carry, so they are read only when one must be named.
            StateColumns named =
                    columns.named(cohort.levels(MultiState.ID, false).slot());
            cohort.readAgain();
            histories = check(named, tolerance, bytes);
        }
        judge(histories.faults.values());
        SortedMap<Key, SortedMap<Key, PairTotals>> pairs =
                Totals.nest(histories.pairs, cohort.by().size());
        return new MultiStateRows(cohort.over(histories.rows), histories.rules, histories.faults, pairs, spaces(pairs));
    }

    private StateColumns columns() {
        FollowUp followUp = new FollowUp(
                cohort.requiredNumber(MultiState.TIME, Domain.NON_NEGATIVE),
                blank(),
                stage.has(MultiState.ENTRY) ? cohort.number(MultiState.ENTRY, Domain.NON_NEGATIVE) : blank(),
                Block.ABSENT,
                cohort.weight());
        if (stage.has(MultiState.ENTRY)) {
            followUp.rejectExitsBeforeEntry(cohort);
        }
        int from = cohort.levels(MultiState.FROM, true).slot();
        if (from != Block.ABSENT) {
            refuseCensoredState(from);
        }
        int to = cohort.levels(MultiState.TO, !censored.isEmpty()).slot();
        int id = cohort.identifier(MultiState.ID);
        return new StateColumns(
                cohort.by().slot(),
                id,
                Block.ABSENT,
                from,
                to,
                followUp,
                layout.keepRejected(),
                blank(),
                layout.factorSlots());
    }

    private int blank() {
        return layout.derived(rows -> new double[rows.size()]);
    }

    private void refuseCensoredState(int from) {
        String none = censored;
        Reason reason = Reason.refused(
                "the value of censored in " + cohort.source(MultiState.FROM).describe(),
                "set censored to the value of to that means no transition, which no state may have");
        layout.add((rows, rejections) -> {
            Factor states = rows.factor(from);
            int[] clashes = states.lookUp(level -> StateColumns.isCensored(level, none) ? 1 : 0);
            for (int i = 0; i < rows.size(); i++) {
                if (clashes[states.codes()[i]] == 1) {
                    rejections.reject(i, reason, () -> none);
                }
            }
        });
    }

    private static double latest(StateColumns columns, Block rows) {
        double[] rejected = rows.numbers(columns.rejected());
        double[] time = rows.numbers(columns.followUp().time());
        return IntStream.range(0, time.length)
                .mapToDouble(i -> rejected[i] == 0 ? time[i] : 0)
                .max()
                .orElse(0);
    }

    private Histories check(StateColumns columns, TimeTolerance tolerance, long bytes) {
        Biographies.Rules rules = new Biographies.Rules(columns, stage.has(MultiState.ENTRY), censored, tolerance);
        double start = landmark;
        Chunks<Biographies.Checked> checked =
                cohort.scope().cache(people(columns.id(), bytes).map(rules::read));
        Both<Keyed<Faults>, Keyed<PairTotals>> found =
                checked.fold(() -> new Both<>(new Keyed<Faults>(), new Keyed<PairTotals>()), (state, own) -> {
                    own.faults()
                            .states()
                            .forEach((key, faults) ->
                                    state.first().of(key, Faults::new).merge(faults));
                    PairTotals.add(state.second(), rules, start, own.rows());
                });
        return new Histories(
                rules,
                checked.flatMap(own ->
                        Stream.of(own.rows()).filter(rows -> rows.size() > 0).iterator()),
                found.first().sorted(),
                found.second().states());
    }

    /** Blocks that hold whole people. The rows without an id are dropped first, since they would all meet in one task. */
    private Chunks<Block> people(int id, long bytes) {
        if (id == Block.ABSENT) {
            return cohort.blocks();
        }
        double missing = layout.fingerprints().of(new Key((Object) null));
        return Colocation.of(
                cohort.blocks().map(rows -> {
                    double[] ids = rows.numbers(id);
                    return ArrayUtils.contains(ids, missing)
                            ? rows.select(IntStream.range(0, ids.length)
                                    .filter(i -> ids[i] != missing)
                                    .toArray())
                            : rows;
                }),
                id,
                bytes);
    }

    private void judge(Collection<Faults> groups) {
        Faults all = new Faults();
        groups.forEach(all::merge);
        Notes notes = cohort.notes();
        List<String> impossible = new ArrayList<>();
        for (Faults.Check check : Faults.Check.values()) {
            String found = Words.count(all.rows(check), "row") + " with the fault " + Words.label(check) + " ("
                    + check.meaning + ")";
            if (all.rows(check) > 0 && check.isImpossible()) {
                impossible.add(found
                        + all.example(check).map(id -> ", as for the id " + id).orElse(""));
            } else if (all.rows(check) > 0) {
                notes.warn("found " + found + "; the time between counts as unobserved. The table checks names an id");
            }
        }
        InputException.check(
                impossible.isEmpty() || stage.value(HasRows.ON_INVALID) == HasRows.OnInvalid.DROP,
                "some histories are impossible: " + String.join("; ", impossible)
                        + ". Correct their times and states, or leave those people out with on-invalid: drop");
        impossible.forEach(found -> notes.warn("found " + found));
        for (Faults.Loss loss : Faults.Loss.values()) {
            if (all.lost(loss) > 0) {
                notes.rows().leaveOut(Reason.warning(loss.reason), all.lost(loss));
                notes.warn("left out " + Words.count(all.lost(loss), "row") + " with " + loss.reason);
            }
        }
        InputException.check(
                notes.rows().used() > 0, "no rows are left to analyse: " + String.join("; ", notes.warnings()));
    }

    private SortedMap<Key, StateSpace> spaces(SortedMap<Key, SortedMap<Key, PairTotals>> pairs) {
        List<Key> seen = pairs.values().stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .toList();
        InputException.check(
                seen.stream().anyMatch(PairTotals::isTransition),
                "there are no events, since no row has a transition; check to and censored");
        if (seen.stream().allMatch(PairTotals::isTransition)) {
            cohort.notes()
                    .warn("no row has the value " + (censored.isEmpty() ? "''" : censored)
                            + " of censored, so every value of to counts as a state");
        }
        Optional<String> initial = stage.find(MultiState.INITIAL_STATE);
        List<Key> occupied =
                seen.stream().map(pair -> pair.slice(0, 1)).distinct().sorted().toList();
        initial.ifPresent(state -> InputException.check(
                occupied.stream().anyMatch(own -> own.is(state)),
                "initial-state: no row is in the state '" + state + "'; "
                        + Words.suggest(
                                state, occupied.stream().map(Key::toString).toList())));
        List<String> order = Stream.of(MultiState.FROM, MultiState.TO)
                .filter(stage::has)
                .flatMap(option -> layout.orderOf(cohort.source(option).text()).stream())
                .toList();
        SortedMap<Key, StateSpace> spaces = Maps.mapValues(pairs, own -> StateSpace.of(own, landmark, initial, order));
        String fault = "no row outlasts the landmark " + Words.number(landmark)
                + initial.map(state -> ", or none is in the initial-state " + state)
                        .orElse("");
        InputException.check(
                spaces.values().stream().anyMatch(StateSpace::canStart),
                fault + "; give an earlier landmark, in the unit of time");
        spaces.forEach((key, space) -> {
            if (!space.canStart()) {
                cohort.warn(key, fault + ", so the probabilities are empty");
            }
        });
        return spaces;
    }
}
