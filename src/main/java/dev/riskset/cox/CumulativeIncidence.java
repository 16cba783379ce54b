package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.curves.HasConfType;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazily;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Ties;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Tails;
import dev.riskset.regression.InferenceTables;
import java.io.Serializable;
import java.util.Arrays;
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
                HasRows<CumulativeIncidence> {
    private static final int MOST_GROUPS = 50;

    public static final Option<String> GROUP = HasGroup.GROUP;
    public static final Option<List<String>> STRATA = Option.columns("strata", "stratify the test by these columns");
    public static final Option<Double> RHO = Option.of(
                    "rho", ValueType.NUMBER, "the test weights each time by (1 - incidence) to this power")
            .orElse(0.0);

    /** A curve's sums at each of the times, and its last exit. */
    private record Readings(double[][] sums, double[] last) implements Mergeable<Readings> {
        @Override
        public void merge(Readings later) {
            Arrays.setAll(sums, j -> later.sums[j] == null ? sums[j] : later.sums[j]);
            last[0] = Math.max(last[0], later.last[0]);
        }
    }

    public CumulativeIncidence() {
        this(Identifiable.randomUID("cumulativeIncidence"));
    }

    public CumulativeIncidence(String uid) {
        super(uid);
    }

    public static MLReader<CumulativeIncidence> read() {
        return new DefaultParamsReader<>();
    }

    public CumulativeIncidence setGroupCol(String column) {
        return with(GROUP, column);
    }

    public CumulativeIncidence setStrataCols(String... columns) {
        return with(STRATA, List.of(columns));
    }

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
    protected Result compute(Dataset<Row> input, Scope scope) {
        boolean tested = has(GROUP) && !has(ENTRY);
        if (!tested) {
            refuse("without a test, which needs group and no entry", STRATA, RHO);
        }
        Cohort cohort = new Cohort(this, input, scope);
        Causes causes = Causes.of(cohort, Optional.empty());
        Grouping group = cohort.layout().factor(has(GROUP) ? List.of(cohort.source(GROUP)) : List.of(), true);
        Grouping strata = cohort.factor(STRATA, true);
        int by = cohort.by().size();
        Timeline timeline = timeline(
                cohort, causes.followUp(), by + group.size(), Grouping.crossed(cohort.by(), group, causes.column()));
        List<Key> levels = causes.check(cohort, timeline.lanes());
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
        // Each by group has the causes that occur in it.
        Map<Key, int[]> occurring = Lazily.mapValues(
                timeline.keys().stream().collect(Collectors.groupingBy(key -> key.slice(0, by))),
                own -> own.stream()
                        .mapToInt(key -> levels.indexOf(key.slice(key.size() - 1, key.size())))
                        .filter(index -> index >= 0)
                        .distinct()
                        .sorted()
                        .toArray());
        Curve curve = Curve.of(
                timeline,
                levels,
                occurring,
                by,
                new AalenJohansen(levels.size(), value(CONF_TYPE), Tails.criticalValue(value(CONF_LEVEL))));
        Result result = cohort.result()
                .add(
                        "curve",
                        () -> curve.table(
                                timeline, lead.numbers("n_risk", "n_event").and(AalenJohansen.ESTIMATES)))
                .addIf(
                        has(TIMES),
                        "at",
                        () -> curve.at(
                                timeline,
                                lead.and(AalenJohansen.ESTIMATES),
                                Arrays.stream(value(TIMES)).sorted().distinct().toArray()));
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
                    Fn<Run, List<CauseCounts.Time>> times = times(pooled, groups, levels);
                    List<Map<Key, Sums>> sums = IntStream.range(0, levels.size())
                            .mapToObj(index -> new GrayTest(groups.size(), index, value(RHO)).sums(pooled, by, times))
                            .toList();
                    Map<Key, SortedMap<Key, Key>> present = Totals.nest(
                            timeline.series().stream().collect(Collectors.toMap(key -> key, key -> key)), by);
                    return Table.of(
                            keys.and(cause).and(InferenceTables.TEST),
                            rows -> occurring.forEach((key, own) -> Arrays.stream(own)
                                    .forEach(index -> rows.add(
                                            key,
                                            levels.get(index),
                                            GrayTest.test(
                                                            requireNonNull(sums.get(index)
                                                                    .get(key)),
                                                            groups.size(),
                                                            requireNonNull(present.get(key)).keySet().stream()
                                                                    .mapToInt(groups::indexOf)
                                                                    .toArray())
                                                    .cells()))));
                })
                .headline(has(TIMES) ? "at" : "tests");
    }

    private static Timeline timeline(Cohort cohort, FollowUp followUp, int seriesColumns, Fn<Block, Factor> key) {
        return new Timeline(cohort, seriesColumns, rows -> Marks.of(rows, followUp, key.apply(rows)));
    }

    /** The event times of a run whose lanes' keys are a group's, which may have no columns, and then a cause. */
    private static Fn<Run, List<CauseCounts.Time>> times(Timeline timeline, List<Key> groups, List<Key> causes) {
        CauseCounts counts = new CauseCounts(
                timeline.lanes().stream()
                        .mapToInt(lane -> groups.indexOf(lane.slice(0, lane.size() - 1)))
                        .toArray(),
                timeline.lanes().stream()
                        .mapToInt(lane -> causes.indexOf(lane.slice(lane.size() - 1, lane.size())))
                        .toArray(),
                groups.size(),
                causes.size());
        Carry<double[]> exits = timeline.carry(new double[groups.size()], counts::netExits, Matrices::plus);
        return run -> counts.times(run, exits.after(run));
    }

    /** The curves of a timeline whose lanes are the causes. */
    private record Curve(
            List<Key> causes,
            Map<Key, int[]> occurring,
            int byColumns,
            AalenJohansen estimator,
            Fn<Run, List<CauseCounts.Time>> times,
            Carry<double[]> offsets)
            implements Serializable {
        static Curve of(
                Timeline timeline,
                List<Key> causes,
                Map<Key, int[]> occurring,
                int byColumns,
                AalenJohansen estimator) {
            Fn<Run, List<CauseCounts.Time>> times = CumulativeIncidence.times(timeline, List.of(Key.ALL), causes);
            return new Curve(
                    causes,
                    occurring,
                    byColumns,
                    estimator,
                    times,
                    Recurrence.offsets(timeline, times, estimator.length(), 3, estimator::increments));
        }

        Table table(Timeline timeline, Shape shape) {
            return timeline.table(shape, (key, run) -> {
                double[] sums = offsets.before(run).clone();
                return Lazily.flatMap(times.apply(run).iterator(), time -> {
                    Matrices.add(sums, estimator.increments(time, sums));
                    return causesOf(key)
                            .mapToObj(cause -> shape.row(
                                    key,
                                    causes.get(cause),
                                    time.time(),
                                    time.atRisk()[0],
                                    time.events()[0][cause],
                                    estimator.estimates(sums, cause)))
                            .toList()
                            .iterator();
                });
            });
        }

        Table at(Timeline timeline, Shape shape, double[] wanted) {
            Ties ties = timeline.ties();
            SortedMap<Key, Readings> readings =
                    timeline.summarize(timeline.series().get(0).size(), run -> {
                        Readings own =
                                new Readings(new double[wanted.length][], new double[] {run.time(run.size() - 1)});
                        double[] sums = offsets.before(run);
                        for (CauseCounts.Time time : times.apply(run)) {
                            sums = Matrices.plus(sums, estimator.increments(time, sums));
                            for (int j = wanted.length - 1; j >= 0 && !ties.before(wanted[j], time.time()); j--) {
                                own.sums[j] = sums;
                            }
                        }
                        return own;
                    });
            return Table.of(
                    shape,
                    rows -> readings.forEach((key, own) -> causesOf(key)
                            .forEach(cause -> IntStream.range(0, wanted.length).forEach(j -> {
                                double[] sums = own.sums[j] == null ? new double[estimator.length()] : own.sums[j];
                                boolean known = !ties.before(own.last[0], wanted[j]) || estimator.hasEnded(sums);
                                rows.add(
                                        key,
                                        causes.get(cause),
                                        wanted[j],
                                        known ? estimator.estimates(sums, cause) : new Key(null, null, null, null));
                            }))));
        }

        private IntStream causesOf(Key series) {
            return Arrays.stream(requireNonNull(occurring.get(series.slice(0, byColumns))));
        }
    }

    @Override
    protected Shape mainColumns() {

        return Shape.EMPTY.texts("cause").numbers("time", "n_risk", "n_event").and(AalenJohansen.ESTIMATES);
    }
}
