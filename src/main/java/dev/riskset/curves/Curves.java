package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.curves.productlimit.ConfidenceBand;
import dev.riskset.curves.productlimit.CurveDigest;
import dev.riskset.curves.productlimit.Limits;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Drives the passes for the risk sets and Kaplan-Meier curves of a timeline, one curve for each of its series. */
@Internal
public final class Curves {
    /** Adds an event time with d events among n to some running sums. */
    @FunctionalInterface
    public interface EventSum extends Serializable {
        double[] add(double[] sums, double n, double d);
    }

    /** Gives an item for an event time, or none, from the running sums up to and including that time. */
    @FunctionalInterface
    public interface AtEvent<T> extends Serializable {
        Optional<T> apply(Key series, double time, double n, double d, double[] sums);
    }

    static final Shape RISK_SETS = Shape.EMPTY.numbers("time", "n_risk", "n_event", "n_censor");
    static final Shape ESTIMATES =
            Shape.EMPTY.numbers("survival", "std_error", "conf_low", "conf_high", "cumhaz", "cumhaz_std_error");
    private static final Shape BAND = Shape.EMPTY.numbers("band_low", "band_high");
    /** Fills no column of a row. */
    private static final Object[] NO_BAND = {};

    private final Timeline timeline;
    private final Fn<Run, AtRisk> sets;
    private @Nullable Carry<ProductLimit> offsets;

    public Curves(Timeline timeline) {
        this(timeline, riskSets(timeline));
    }

    Curves(Timeline timeline, Fn<Run, AtRisk> sets) {
        this.timeline = timeline;
        this.sets = sets;
    }

    private static Fn<Run, AtRisk> riskSets(Timeline timeline) {
        Carry<AtRisk.Flow> flows = timeline.carry(AtRisk.Flow.NONE, AtRisk.Flow::of, AtRisk.Flow::plus);
        return run -> AtRisk.of(run, flows.after(run));
    }

    /** The curves of the time to censoring. */
    Curves reversed() {
        Fn<Run, AtRisk> setsOf = sets;
        return new Curves(timeline, run -> setsOf.apply(run).reversed());
    }

    Fn<Run, AtRisk> sets() {
        return sets;
    }

    /** A curve per {@code by} group. */
    public static Curves of(Cohort cohort, FollowUp followUp) {
        int by = cohort.by().slot();
        return new Curves(new Timeline(cohort, cohort.by().size(), rows -> Marks.of(rows, followUp, rows.factor(by))));
    }

    Timeline timeline() {
        return timeline;
    }

    /** Summarises the risk sets of each run, and merges the summaries of each series in order. */
    public <S extends Mergeable<S>> SortedMap<Key, S> summarize(Fn<AtRisk, S> summary) {
        Fn<Run, AtRisk> setsOf = sets;
        return timeline.summarize(timeline.series().get(0).size(), run -> summary.apply(setsOf.apply(run)));
    }

    /** A table of rows made at the event times, from running sums that start at {@code zero}. */
    public Table eventTable(Shape shape, double[] zero, EventSum sum, AtEvent<Row> row) {
        return timeline.table(shape, overEvents(zero, sum, row));
    }

    /**
     * For each series, the totals over its event times of the {@code count} numbers that {@code terms} gives at each.
     */
    public SortedMap<Key, Sums> sumOverEvents(int count, double[] zero, EventSum sum, AtEvent<double[]> terms) {
        Fn.Two<Key, Run, Iterator<double[]>> walk = overEvents(zero, sum, terms);
        List<Key> series = timeline.series();
        return timeline.summarize(series.get(0).size(), run -> {
            Sums total = Sums.zeros(count);
            walk.apply(series.get(run.series()), run).forEachRemaining(own -> total.merge(new Sums(own)));
            return total;
        });
    }

    private <T> Fn.Two<Key, Run, Iterator<T>> overEvents(double[] zero, EventSum sum, AtEvent<T> item) {
        Fn<Run, AtRisk> setsOf = sets;
        Carry<double[]> earlier = timeline.carry(
                zero,
                run -> {
                    AtRisk at = setsOf.apply(run);
                    double[] sums = zero;
                    for (int i = at.first(); i < at.end(); i++) {
                        sums = at.events()[i] > 0 ? sum.add(sums, at.atRisk()[i], at.events()[i]) : sums;
                    }
                    return sums;
                },
                Vectors::plus);
        return (key, run) -> {
            AtRisk at = setsOf.apply(run);
            double[][] sums = {earlier.before(run)};
            return Iterators.flatMap(
                    IntStream.range(at.first(), at.end())
                            .filter(i -> at.events()[i] > 0)
                            .iterator(),
                    i -> {
                        sums[0] = sum.add(sums[0], at.atRisk()[i], at.events()[i]);
                        return item.apply(key, at.time()[i], at.atRisk()[i], at.events()[i], sums[0]).stream()
                                .iterator();
                    });
        };
    }

    Table riskSetTable(Shape keys) {
        Shape shape = keys.and(RISK_SETS);
        Fn<Run, AtRisk> setsOf = sets;
        return timeline.table(shape, (key, run) -> {
            AtRisk at = setsOf.apply(run);
            return at.atExits(i -> shape.row(key, at.time()[i], at.atRisk()[i], at.events()[i], at.censored()[i]));
        });
    }

    /** {@code bands} has each series' confidence band, or is empty. */
    Table curveTable(Shape keys, Limits limits, Map<Key, ConfidenceBand> bands) {
        Shape shape = keys.and(RISK_SETS).and(ESTIMATES).and(bands.isEmpty() ? Shape.EMPTY : BAND);
        Fn<Run, AtRisk> setsOf = sets;
        Carry<ProductLimit> earlier = offsets();
        return timeline.table(shape, (key, run) -> {
            AtRisk at = setsOf.apply(run);
            ProductLimit[] point = {earlier.before(run)};
            ConfidenceBand band = bands.get(key);
            return at.atExits(i -> {
                point[0] = at.advance(point[0], i);
                return shape.row(
                        key,
                        at.time()[i],
                        at.atRisk()[i],
                        at.events()[i],
                        at.censored()[i],
                        estimates(point[0], limits),
                        band == null ? NO_BAND : band.around(point[0]));
            });
        });
    }

    /** The values of the columns {@link #ESTIMATES}. */
    static Object[] estimates(ProductLimit point, Limits limits) {
        double error = point.standardError();
        return new Object[] {
            point.survival(), error, limits.around(point.survival(), error), point.cumhaz(), point.cumhazError()
        };
    }

    /** A digest of each series, whose key has {@code columns} columns. The times may be in any order. */
    SortedMap<Key, CurveDigest> digests(int columns, double[] times, double[] shares, Limits limits) {
        CurveDigest.Request request = new CurveDigest.Request(
                Arrays.stream(times).sorted().distinct().toArray(), shares, limits, timeline.ties());
        Fn<Run, AtRisk> setsOf = sets;
        Carry<ProductLimit> earlier = offsets();
        return timeline.summarize(columns, run -> new CurveDigest(request, earlier.before(run), setsOf.apply(run)));
    }

    /** The curve before each run. */
    Carry<ProductLimit> offsets() {
        if (offsets == null) {
            Fn<Run, AtRisk> setsOf = sets;
            offsets = timeline.carry(
                    ProductLimit.START, run -> ProductLimit.START.after(setsOf.apply(run)), ProductLimit::then);
        }
        return offsets;
    }
}
