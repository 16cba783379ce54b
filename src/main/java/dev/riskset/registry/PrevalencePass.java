package dev.riskset.registry;

import static java.util.Objects.requireNonNull;

import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.registry.lexis.Records;
import dev.riskset.registry.prevalence.Cases;
import dev.riskset.registry.prevalence.PrevalentCount;
import dev.riskset.registry.prevalence.SurvivalSteps;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The passes of {@link Prevalence}. The first counts the cases, and is the only one if none is lost.
 *
 * @param by each row's {@code by} key, of {@code byColumns} columns
 * @param series the same followed by its stratum, {@code seriesColumns} columns in all
 */
record PrevalencePass(
        Records records,
        Cases.Grid grid,
        Fn<Block, Factor> by,
        int byColumns,
        Fn<Block, Factor> series,
        int seriesColumns)
        implements Serializable {
    /** The columns of a mark's payload: the cell if it is that of a lost case, and its time from diagnosis to the index date. */
    private static final int CELL = 0;

    private static final int UNTIL_INDEX = 1;

    /** The cases of each {@code by} key followed by a cell of the grid. */
    SortedMap<Key, PrevalentCount> run(Cohort cohort) {
        cohort.scope().cache(cohort.blocks());
        SortedMap<Key, PrevalentCount> counts = new TreeMap<>();
        cohort.survey(Keyed<Sums>::new, (state, rows) -> {
                    Cases cases = new Cases(records, grid, rows);
                    Sums.addColumns(state, by.apply(rows).cross(Factor.ofNumbers(cases.cells())), cases.counts());
                })
                .states()
                .forEach((key, sums) -> {
                    if (cellOf(key) != Cases.NOT_SHOWN) {
                        counts.put(key, new PrevalentCount(sums.get(0), sums.get(1), sums.get(2), 0));
                    }
                });
        if (counts.values().stream().anyMatch(count -> count.lost() > 0)) {
            Timeline exits = new Timeline(cohort, seriesColumns, rows -> exits(rows, false));
            Keyed<Sums> survivors = exits.isCounted()
                    ? byLookUp(cohort, exits)
                    : byShuffles(exits.withPayload(cohort, rows -> exits(rows, true)));
            survivors
                    .states()
                    .forEach((key, sum) ->
                            counts.merge(key, new PrevalentCount(0, 0, 0, sum.get(0)), PrevalentCount::plus));
        }
        return counts;
    }

    /** The cell with which one of the keys of {@link #run} ends. */
    static int cellOf(Key key) {
        return ((Number) requireNonNull(key.get(key.size() - 1))).intValue();
    }

    private List<Block> exits(Block rows, boolean withPayload) {
        Cases cases = new Cases(records, grid, rows);
        double[][] payload = withPayload ? new double[][] {cases.cellsOfLost(), cases.untilIndex()} : new double[0][];
        return List.of(Marks.of(cases.followed(), cases.dead(), cases.weights(), series.apply(rows), payload));
    }

    /** Where times are few, as days are, every task gets the curves and looks its lost cases up in them. */
    private Keyed<Sums> byLookUp(Cohort cohort, Timeline exits) {
        TimeTolerance ties = exits.ties();
        List<SurvivalSteps> inOrder = exits.bySegment(runs -> runs.stream()
                        .map(run -> SurvivalSteps.of(1, AtRisk.of(run, AtRisk.Flow.NONE), ties))
                        .iterator())
                .collect();
        List<Key> keys = exits.series();
        Map<Key, SurvivalSteps> curves =
                IntStream.range(0, keys.size()).boxed().collect(Collectors.toMap(keys::get, inOrder::get));
        return cohort.survey(Keyed<Sums>::new, (survivors, rows) -> {
            Cases cases = new Cases(records, grid, rows);
            Factor strata = series.apply(rows);
            double[] cells = cases.cellsOfLost();
            for (int i = 0; i < cells.length; i++) {
                // A stratum has no curve only if the input has changed, which is refused when the pass ends.
                SurvivalSteps curve = cells[i] == Cases.NOT_SHOWN ? null : curves.get(strata.at(i));
                if (curve != null) {
                    add(
                            survivors,
                            strata.at(i),
                            cells[i],
                            cases.weights()[i] * curve.before(cases.untilIndex()[i]) / curve.at(cases.followed()[i]));
                }
            }
        });
    }

    /**
     * Otherwise no task has a whole curve. A lost case's weight is divided by S in the segment that holds its exit, travels
     * to the segment that holds its time to the index date, and is multiplied by S there.
     */
    private Keyed<Sums> byShuffles(Timeline exits) {
        TimeTolerance ties = exits.ties();
        List<Key> keys = exits.series();
        Carry<AtRisk.Flow> flows = exits.carry(AtRisk.Flow.NONE, AtRisk.Flow::of, AtRisk.Flow::plus);
        Carry<Double> earlier = exits.carry(
                1.0,
                run -> SurvivalSteps.of(1, AtRisk.of(run, flows.after(run)), ties)
                        .last(),
                (first, second) -> first * second);
        Timeline arrivals = exits.followedBy((key, run) ->
                departures(key, run, SurvivalSteps.of(earlier.before(run), AtRisk.of(run, flows.after(run)), ties)));
        return arrivals.summarize(0, run -> {
                    int[] steps = IntStream.range(0, run.size())
                            .filter(i -> run.kind(i) == Marks.EVENT)
                            .toArray();
                    SurvivalSteps curve = new SurvivalSteps(
                            earlier.before(run), column(steps, run::time), column(steps, run::weight), ties);
                    Keyed<Sums> survivors = new Keyed<>();
                    for (int i : lost(run)) {
                        add(
                                survivors,
                                keys.get(run.series()),
                                run.payload(CELL, i),
                                run.weight(i) * curve.before(run.time(i)));
                    }
                    return survivors;
                })
                .getOrDefault(Key.ALL, new Keyed<>());
    }

    /** The curve's steps as events that weigh S, and the lost as censorings at their times to the index date. */
    private static Block departures(Key key, Run run, SurvivalSteps curve) {
        int[] lost = lost(run);
        return Block.concat(List.of(
                marks(key, Marks.EVENT, curve.times(), curve.survival(), filled(curve.times().length, Cases.NOT_SHOWN)),
                marks(
                        key,
                        Marks.CENSORING,
                        column(lost, i -> run.payload(UNTIL_INDEX, i)),
                        column(lost, i -> run.weight(i) / curve.at(run.time(i))),
                        column(lost, i -> run.payload(CELL, i)))));
    }

    private static Block marks(Key key, int kind, double[] times, double[] weights, double[] cells) {
        return Marks.of(times, filled(times.length, kind), weights, Factor.constant(key, times.length), cells);
    }

    private static int[] lost(Run run) {
        return IntStream.range(0, run.size())
                .filter(i -> run.payload(CELL, i) != Cases.NOT_SHOWN)
                .toArray();
    }

    private static double[] column(int[] entries, IntToDoubleFunction value) {
        return IntStream.of(entries).mapToDouble(value).toArray();
    }

    private static double[] filled(int size, double value) {
        double[] column = new double[size];
        Arrays.fill(column, value);
        return column;
    }

    private void add(Keyed<Sums> survivors, Key stratum, double cell, double alive) {
        survivors
                .of(stratum.slice(0, byColumns).concat(new Key(Key.level(cell))), () -> Sums.zeros(1))
                .add(0, alive);
    }
}
