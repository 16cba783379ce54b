package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.cox.incidence.AalenJohansen;
import dev.riskset.cox.incidence.CauseCounts;
import dev.riskset.cox.incidence.GrayTest;
import dev.riskset.curves.CurveOpenings;
import dev.riskset.curves.CurvePlots;
import dev.riskset.curves.CurveStarts;
import dev.riskset.curves.HasConfType;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Tails;
import dev.riskset.regression.InferenceTables;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The Aalen-Johansen cumulative incidence of competing causes, with Gray's test between groups. */
public final class CumulativeIncidence extends AnalysisTransformer<CumulativeIncidence>
        implements HasCauses<CumulativeIncidence>,
                HasTimes<CumulativeIncidence>,
                HasConfType<CumulativeIncidence>,
                HasWeightType<CumulativeIncidence>,
                HasRows<CumulativeIncidence>,
                HasPlots<CumulativeIncidence> {
    private static final int MOST_GROUPS = 50;

    public static final Option<String> GROUP = HasGroup.GROUP;
    public static final Option<List<String>> STRATA = Option.columns("strata", "stratify the test by these columns");
    public static final Option<Double> RHO = Option.of(
                    "rho", ValueType.NUMBER, "the test weights each time by (1 - incidence) to this power")
            .orElse(0.0);

    public CumulativeIncidence() {
        this(Identifiable.randomUID("cumulativeIncidence"));
    }

    public CumulativeIncidence(String uid) {
        super(uid);
    }

    public static MLReader<CumulativeIncidence> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #GROUP}: compare the levels of this column. */
    public CumulativeIncidence setGroupCol(String column) {
        return with(GROUP, column);
    }

    /** Sets {@link #STRATA}: stratify the test by these columns. */
    public CumulativeIncidence setStrataCols(String... columns) {
        return with(STRATA, List.of(columns));
    }

    /** Sets {@link #RHO}: the test weights each time by (1 - incidence) to this power. The default is 0. */
    public CumulativeIncidence setRho(double rho) {
        return with(RHO, rho);
    }

    @Override
    public About about() {
        return new About(
                "cumulative-incidence",
                "the incidence of competing causes, and Gray's test",
                List.of("curve", "at", "tests"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation()
                .drawingOne(
                        "curve",
                        result -> CurvePlots.rising(result, "curve", "incidence", "Cumulative incidence")
                                .panelPer("cause")
                                .figure("incidence"));
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        boolean sampled = Weighting.declaresSampling(this);
        boolean tested = has(GROUP) && !has(ENTRY) && !sampled;
        if (sampled) {
            refuse("with weight-type: sampling", ENTRY, STRATA, RHO);
        }
        if (!tested) {
            refuse("without a test, which needs group and no entry", STRATA, RHO);
        }
        Cohort cohort = new Cohort(this, input, scope);
        if (!sampled) {
            Weighting.of(cohort, Block.ABSENT);
        } else if (has(GROUP)) {
            cohort.notes()
                    .warn(
                            "there is no table tests, since Gray's test cannot take weight-type: sampling; fine-gray with the group as its covariate has a robust test");
        }
        Causes causes = Causes.of(cohort, Optional.empty());
        Grouping group = cohort.levels(GROUP, true);
        Grouping strata = cohort.factor(STRATA, true);
        int by = cohort.by().size();
        Timeline timeline = sampled
                ? sampledTimeline(cohort, causes, by + group.size(), Grouping.crossed(cohort.by(), group))
                : timeline(
                        cohort,
                        causes.followUp(),
                        by + group.size(),
                        Grouping.crossed(cohort.by(), group, causes.column()));
        List<Key> levels = causes.check(
                cohort,
                timeline.lanes().stream()
                        .map(lane -> lane.slice(lane.size() - 1, lane.size()))
                        .distinct()
                        .toList());
        InputException.check(!levels.isEmpty(), "there are no events; check cause and censored");
        List<Key> groups = timeline.series().stream()
                .map(key -> key.slice(by, key.size()))
                .distinct()
                .sorted()
                .toList();
        Shape keys = cohort.by().shape(timeline.series());
        Shape cause = Shape.EMPTY.texts("cause");
        Shape lead = (has(GROUP) ? keys.and(group.type(0, groups), "group") : keys)
                .and(cause)
                .numbers("time");
        IncidenceCurves curve = IncidenceCurves.of(
                timeline,
                levels,
                new AalenJohansen(levels.size(), sampled, value(CONF_TYPE), Tails.criticalValue(value(CONF_LEVEL))));
        Result result = cohort.result()
                .add(
                        "curve",
                        () -> curve.table(
                                timeline, lead.numbers("n_risk", "n_event").and(IncidenceCurves.ESTIMATES)))
                .addIf(
                        has(TIMES),
                        "at",
                        () -> curve.at(timeline, lead.and(IncidenceCurves.ESTIMATES), HasTimes.increasing(this)));
        CurveStarts.offer(result, cohort, causes.followUp(), cohort.by(), group);
        result.introduced(opening -> opening.method(
                        "The cumulative incidence of each cause by the Aalen-Johansen estimate, with the other causes as competing risks."
                                + (tested ? " Gray's test compares the levels of " + value(GROUP) + "." : ""))
                .size(() ->
                        CurveOpenings.size(this, timeline, lane -> !sampled || IncidenceCurves.countsWeights(lane))));
        return result.addIf(tested, "tests", () -> {
                    InputException.check(
                            groups.size() <= MOST_GROUPS,
                            "group has over " + MOST_GROUPS
                                    + " levels to test; join levels, or leave the table tests out");
                    Timeline pooled = timeline(
                            cohort,
                            causes.followUp(),
                            by + strata.size(),
                            Grouping.crossed(cohort.by(), strata, group, causes.column()));
                    Fn<Run, List<CauseCounts.Time>> times = CauseCounts.along(pooled, groups, levels);
                    List<Map<Key, Sums>> sums = IntStream.range(0, levels.size())
                            .mapToObj(index -> new GrayTest(groups.size(), index, value(RHO)).sums(pooled, by, times))
                            .toList();
                    Map<Key, SortedMap<Key, Key>> present = Totals.nest(
                            timeline.series().stream().collect(Collectors.toMap(key -> key, key -> key)), by);
                    return Table.of(
                            keys.and(cause).and(InferenceTables.TEST),
                            rows -> present.forEach((key, own) -> IntStream.range(0, levels.size())
                                    .forEach(index -> rows.add(
                                            key,
                                            levels.get(index),
                                            GrayTest.test(
                                                    requireNonNull(
                                                            sums.get(index).get(key)),
                                                    groups.size(),
                                                    own.keySet().stream()
                                                            .mapToInt(groups::indexOf)
                                                            .toArray())))));
                })
                .headline(has(TIMES) ? "at" : "tests");
    }

    private static Timeline timeline(Cohort cohort, FollowUp followUp, int seriesColumns, Fn<Block, Factor> key) {
        return new Timeline(cohort, seriesColumns, rows -> Marks.of(rows, followUp, key.apply(rows)));
    }

    private static Timeline sampledTimeline(Cohort cohort, Causes causes, int seriesColumns, Fn<Block, Factor> series) {
        FollowUp followUp = causes.followUp();
        int cause = causes.column().slot();
        return new Timeline(
                cohort,
                seriesColumns,
                rows -> IncidenceCurves.sampledMarks(rows, followUp, series.apply(rows), rows.factor(cause)));
    }

    @Override
    protected Shape mainColumns() {

        return Shape.EMPTY.texts("cause").numbers("time", "n_risk", "n_event").and(IncidenceCurves.ESTIMATES);
    }
}
