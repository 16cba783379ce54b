package dev.riskset.histories;

import static java.util.Objects.requireNonNull;

import dev.riskset.curves.ConfType;
import dev.riskset.curves.HasConfType;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.Bag;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.histories.multistate.Faults;
import dev.riskset.histories.multistate.PairTotals;
import dev.riskset.histories.multistate.StateColumns;
import dev.riskset.histories.multistate.StateEstimate;
import dev.riskset.histories.multistate.StateProbabilities;
import dev.riskset.numeric.Tails;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The tables of {@link MultiState} that need no model. */
final class MultiStateTables {
    private static final Shape PLACE = Shape.EMPTY.texts("state").numbers("time");
    private static final Shape PROBABILITY = Shape.EMPTY.numbers("probability", "std_error", "conf_low", "conf_high");
    private static final Shape RMST = Shape.EMPTY.numbers("rmst", "rmst_std_error");
    static final Shape CURVE = PLACE.numbers("n_risk").and(PROBABILITY);
    static final Shape PREDICTIONS = PLACE.and(PROBABILITY).and(RMST);

    /** Spells out estimates with their limits. */
    record Cells(ConfType type, double z) implements Serializable {
        static Cells of(Stage<?> stage) {
            return new Cells(stage.value(HasConfType.CONF_TYPE), Tails.criticalValue(stage.value(HasRows.CONF_LEVEL)));
        }

        Object[] probability(StateEstimate estimate) {
            return new Object[] {estimate.probability(), estimate.error(), estimate.limits(type, z)};
        }

        Object[] withRmst(StateEstimate estimate) {
            return new Object[] {probability(estimate), estimate.rmst(), estimate.rmstError()};
        }
    }

    private final MultiStateRows rows;
    private final Shape keys;
    private final Cells cells;
    private final Timeline timeline;
    private final Supplier<StateProbabilities> probabilities;

    MultiStateTables(MultiStateRows rows) {
        this.rows = rows;
        Cohort cohort = rows.cohort();
        StateColumns columns = rows.rules().columns();
        keys = rows.keys();
        cells = Cells.of(cohort.stage());
        timeline = new Timeline(
                cohort, cohort.by().size(), block -> Marks.of(block, columns.followUp(), columns.pairsByGroup(block)));
        probabilities = Lazy.once(() -> StateProbabilities.of(timeline, rows.spaces()));
    }

    Timeline timeline() {
        return timeline;
    }

    Table curve() {
        Shape shape = keys.and(CURVE);
        StateProbabilities estimator = probabilities.get();
        Cells spelling = cells;
        return timeline.table(shape, (key, run) -> {
            List<Key> states = estimator.states(run);
            return Iterators.flatMap(
                    estimator.curve(run),
                    reading -> IntStream.range(0, states.size())
                            .mapToObj(h -> shape.row(
                                    key,
                                    states.get(h),
                                    reading.time(),
                                    reading.atRisk()[h],
                                    spelling.probability(reading.estimates().get(h))))
                            .toList()
                            .iterator());
        });
    }

    Table at() {
        StateProbabilities estimator = probabilities.get();
        double[] times = HasTimes.increasing(rows.cohort().stage());
        SortedMap<Key, Bag<StateProbabilities.Reading>> readings =
                timeline.summarize(rows.cohort().by().size(), run -> estimator.at(run, times));
        return Table.of(
                keys.and(CURVE).and(RMST),
                table -> rows.spaces().forEach((key, space) -> {
                    for (int h = 0; h < space.size(); h++) {
                        for (StateProbabilities.Reading reading :
                                requireNonNull(readings.get(key)).items()) {
                            table.add(
                                    key,
                                    space.states().get(h),
                                    reading.time(),
                                    reading.atRisk()[h],
                                    cells.withRmst(reading.estimates().get(h)));
                        }
                    }
                }));
    }

    /** The probabilities at the landmark, which {@code curve} lacks. */
    Table starts() {
        return Table.of(
                keys.and(PLACE).numbers("probability"),
                rows.spaces(),
                (space, table) -> IntStream.range(0, space.size())
                        .forEach(h -> table.add(space.states().get(h), space.landmark(), space.start()[h])));
    }

    Table transitions() {
        return Table.of(
                keys.texts("from", "to").numbers("events", "exposure", "rate"),
                rows.pairs(),
                (pairs, table) -> Totals.nest(pairs, 1).forEach((from, ends) -> {
                    double exposure = ends.values().stream()
                            .mapToDouble(PairTotals::exposure)
                            .sum();
                    ends.forEach((to, own) -> {
                        if (!to.equals(from)) {
                            table.add(from, to, own.weight(), exposure, own.weight() / exposure);
                        }
                    });
                    PairTotals stays = ends.get(from);
                    if (stays != null && stays.endings() > 0) {
                        table.add(from, "(censored)", stays.endings(), exposure, null);
                    }
                }));
    }

    Table checks() {
        return Table.of(
                keys.texts("check").wholes("rows", "people").texts("example"), rows.faults(), (faults, table) -> {
                    for (Faults.Check check : Faults.Check.values()) {
                        table.add(
                                Words.label(check),
                                faults.rows(check),
                                faults.people(check),
                                faults.example(check).orElse(null));
                    }
                });
    }
}
