package dev.riskset.histories;

import static java.util.Objects.requireNonNull;

import dev.riskset.cox.CoxByGroup;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.GroupedBlocks;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.histories.multistate.PairTotals;
import dev.riskset.histories.multistate.PredictedStates;
import dev.riskset.histories.multistate.StateColumns;
import dev.riskset.histories.multistate.StateEstimate;
import dev.riskset.histories.multistate.StateProbabilities;
import dev.riskset.histories.multistate.TransitionRows;
import dev.riskset.regression.Equations;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Equation;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;

/**
 * The Cox models of {@link MultiState}. A row is copied once for each transition out of its state, and each transition of
 * each {@code by} group is then a group of its own, so that all share their passes.
 */
final class MultiStateModels {
    /** The steps at so many times, in all groups, can come to the driver. */
    private static final int MOST_TIMES = 2_000_000;

    private final MultiStateRows rows;
    private final Stage<?> stage;
    private final Formula formula;

    /** Of each whole {@code by} group. */
    private final SortedMap<Key, Design> designs;

    private final CoxByGroup models;

    MultiStateModels(MultiStateRows rows, Formula formula, Weighting weighting) {
        this.rows = rows;
        this.formula = formula;
        Cohort cohort = rows.cohort();
        stage = cohort.stage();
        ModelSpec spec = SpecReader.read(cohort, formula, Selection.Entry.LIKELIHOOD_RATIO, weighting.cluster());
        SortedMap<Key, Design> whole =
                spec.survey(cohort, 0, block -> new double[0]).fit((survey, passes) -> Design.of(formula, survey));
        designs = whole;
        rows.pairs().forEach((key, pairs) -> {
            if (pairs.keySet().stream().noneMatch(PairTotals::isTransition)) {
                cohort.warn(key, Attempt.NO_EVENTS);
            }
        });
        int by = cohort.by().size();
        RiskSetColumns riskSets =
                new RiskSetColumns(followUp(), Grouping.crossed(), false, weighting.isSampleOfPeople(cohort));
        models = new CoxByGroup(
                byTransition(),
                spec,
                weighting,
                riskSets,
                stage.value(MultiState.TIES),
                key -> requireNonNull(whole.get(key.slice(0, by))));
    }

    /** Refuses predictions that would take too long, before any model is fitted. */
    static void checkWork(MultiState stage, Timeline timeline) {
        double landmark = stage.value(MultiState.LANDMARK);
        double horizon = horizon(stage);
        TimeTolerance tolerance = timeline.ties();
        DoubleSummaryStatistics times = timeline
                .summarize(
                        timeline.series().get(0).size(),
                        run -> new Sums(
                                new double[] {StateProbabilities.transitionTimes(run, landmark, horizon, tolerance)}))
                .values()
                .stream()
                .mapToDouble(own -> own.get(0))
                .summaryStatistics();
        InputException.check(
                times.getSum() <= MOST_TIMES,
                "predict: transitions happen at over " + Words.count(MOST_TIMES, "time")
                        + "; round the times, as to days");
        long subjects = stage.value(HasPredict.PREDICT).count();
        InputException.check(
                (double) subjects * times.getMax() <= stage.value(MultiState.MAX_WORK),
                "predict has " + Words.count(subjects, "row") + " to take through "
                        + Words.count((long) times.getMax(), "time")
                        + " of transitions, which is above max-work; predict for fewer rows, round the times, or raise max-work and wait");
    }

    private static double horizon(Stage<?> stage) {
        return Arrays.stream(HasTimes.increasing(stage)).max().orElse(0);
    }

    /** Risk sets that nobody enters late are cheaper to sum. */
    private FollowUp followUp() {
        FollowUp own = rows.rules().columns().followUp();
        return stage.has(MultiState.ID) || stage.has(MultiState.ENTRY)
                ? own
                : new FollowUp(own.time(), own.event(), Block.ABSENT, Block.ABSENT, own.weight());
    }

    private Cohort byTransition() {
        Cohort cohort = rows.cohort();
        StateColumns columns = rows.rules().columns();
        TransitionRows stack = TransitionRows.of(columns, rows.pairs());
        Stream<Source> states = Stream.of("from", "to")
                .map(name -> new Source(name, name, name, DataTypes.StringType, Optional.empty(), Optional.empty()));
        return cohort.over(
                GroupedBlocks.sorted(cohort.blocks().flatMap(stack::copies), stack.slot()),
                new Grouping(
                        stack.slot(),
                        Stream.concat(cohort.by().sources().stream(), states).toList()));
    }

    void addTo(Result result) {
        models.addTo(result);
        result.addIf(stage.has(HasPredict.PREDICT), "predictions", this::predictions);
    }

    private Table predictions() {
        double[] times = HasTimes.increasing(stage);
        MultiStateTables.Cells cells = MultiStateTables.Cells.of(stage);
        Layout layout = new Layout(stage.value(HasPredict.PREDICT), "predict", stage);
        return equations()
                .table(layout, stage, Block.ABSENT, MultiStateTables.PREDICTIONS, (terms, predicted, subject) -> {
                    List<List<StateEstimate>> estimates = predicted.at(subject, times);
                    List<Object[]> own = new ArrayList<>();
                    for (int h = 0; h < predicted.space().size(); h++) {
                        for (int t = 0; t < times.length; t++) {
                            own.add(new Object[] {
                                predicted.space().states().get(h),
                                times[t],
                                cells.withRmst(estimates.get(t).get(h))
                            });
                        }
                    }
                    return own;
                });
    }

    /** Each group's models. Its own equation has no coefficients, and only says what the terms are. */
    private Equations<PredictedStates> equations() {
        double landmark = stage.value(MultiState.LANDMARK);
        double horizon = horizon(stage);
        TimeTolerance tolerance = rows.rules().tolerance();
        SortedMap<Key, SortedMap<Key, CoxByGroup.Hazard>> hazards = Totals.nest(
                models.hazards(time -> tolerance.before(landmark, time) && !tolerance.before(horizon, time)),
                rows.cohort().by().size());
        Map<Key, Equations.Group<PredictedStates>> groups = new HashMap<>();
        rows.spaces().forEach((key, space) -> {
            List<PredictedStates.Model> own = new ArrayList<>();
            hazards.getOrDefault(key, new TreeMap<>()).forEach((labels, hazard) -> {
                Key pair = TransitionRows.pair(labels);
                own.add(new PredictedStates.Model(
                        space.place(pair, 0), space.place(pair, 1), hazard.equation(), hazard.steps()));
            });
            Design design = requireNonNull(designs.get(key));
            groups.put(
                    key,
                    new Equations.Group<>(
                            new Equation(design, new double[design.size()], new int[0], new double[0][]),
                            PredictedStates.of(space, own, tolerance)));
        });
        return new Equations<>(formula, groups);
    }
}
