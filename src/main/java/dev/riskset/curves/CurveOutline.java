package dev.riskset.curves;

import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.curves.productlimit.Limits;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.ConfLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * As much of some Kaplan-Meier curves as a plot can show, gathered in one pass and small enough for the driver. Unlike
 * the table {@code curve}, it has the times at which rows only enter.
 *
 * <p>Time is cut into narrow stretches at the multiples of a power of ten, and the first and last time of each are kept.
 * So the first point at or after a tick of the axis has the true number at risk there. Each point counts the censorings
 * since the point before.
 */
final class CurveOutline {
    /** The name under which plots find it. */
    static final String TABLE = "outline";

    static final Shape COLUMNS = Shape.EMPTY.numbers(
            "time", "n_risk", "survival", "conf_low", "conf_high", "cumhaz", "cumhaz_std_error", "n_censor");

    /** More than any plot shows. */
    static final int MOST_CURVES = 1000;

    /** The stretches that all runs share, and the bounds for one run. Rounding makes up to ten times as many. */
    private static final int STRETCHES = 4000;

    private static final int MOST_STRETCHES = 1000;

    private static final int LEAST_STRETCHES = 20;

    /** A time is also kept if it is this multiple of the last one kept, which serves a logarithmic axis. */
    private static final double LOG_STEP = 1.05;

    /** A curve's points, with the values of {@link #COLUMNS}. */
    record Points(List<Object[]> rows) implements Mergeable<Points> {
        @Override
        public void merge(Points later) {
            rows.addAll(later.rows);
        }
    }

    private CurveOutline() {}

    /** The curve of each series. */
    static SortedMap<Key, Points> of(Curves curves, Limits limits) {
        Fn<Run, AtRisk> sets = curves.sets();
        Carry<ProductLimit> offsets = curves.offsets();
        return of(
                curves.timeline(),
                List.of(Key.ALL),
                run -> List.of(sets.apply(run)),
                run -> List.of(offsets.before(run)),
                limits);
    }

    /** The curve of each lane of each series, given each lane's risk sets in a run. */
    static SortedMap<Key, Points> ofLanes(Timeline timeline, Fn<Run, List<AtRisk>> sets, Limits limits) {
        Carry<List<ProductLimit>> offsets = timeline.carry(
                Collections.nCopies(timeline.lanes().size(), ProductLimit.START),
                run -> sets.apply(run).stream().map(ProductLimit.START::after).toList(),
                (earlier, later) -> IntStream.range(0, earlier.size())
                        .mapToObj(lane -> earlier.get(lane).then(later.get(lane)))
                        .toList());
        return of(timeline, timeline.lanes(), sets, offsets::before, limits);
    }

    private static SortedMap<Key, Points> of(
            Timeline timeline,
            List<Key> lanes,
            Fn<Run, List<AtRisk>> sets,
            Fn<Run, List<ProductLimit>> before,
            Limits limits) {
        List<Key> series = timeline.series().stream()
                .limit(Math.max(1, MOST_CURVES / lanes.size()))
                .toList();
        int runs = lanes.size() * Math.max(series.size(), timeline.segments());
        int stretches = Math.max(LEAST_STRETCHES, Math.min(MOST_STRETCHES, STRETCHES / runs));
        TimeTolerance tolerance = timeline.ties();
        Keyed<Points> all = new Keyed<>();
        timeline.summarize(0, run -> {
                    Keyed<Points> own = new Keyed<>();
                    List<AtRisk> byLane = run.series() < series.size() ? sets.apply(run) : List.of();
                    for (int lane = 0; lane < byLane.size(); lane++) {
                        AtRisk at = byLane.get(lane);
                        if (at.first() < at.end()) {
                            own.put(
                                    series.get(run.series()).concat(lanes.get(lane)),
                                    points(at, before.apply(run).get(lane), stretches, tolerance, limits));
                        }
                    }
                    return own;
                })
                .values()
                .forEach(all::merge);
        return all.sorted();
    }

    private static Points points(
            AtRisk at, ProductLimit before, int stretches, TimeTolerance tolerance, Limits limits) {
        double[] time = at.time();
        int last = at.end() - 1;
        double width = Math.pow(10, Math.floor(Math.log10((time[last] - time[at.first()]) / stretches)));
        IntToDoubleFunction stretch = i -> Math.floor((time[i] + tolerance.tolerance(time[i])) / width);
        List<Object[]> rows = new ArrayList<>();
        ProductLimit point = before;
        double censored = 0;
        double kept = 0;
        for (int i = at.first(); i <= last; i++) {
            point = at.events()[i] > 0 ? at.advance(point, i) : point;
            censored += at.censored()[i];
            // The second time tells how many entered at the first.
            boolean needed = i <= at.first() + 1
                    || i == last
                    || time[i] > LOG_STEP * kept
                    || stretch.applyAsDouble(i - 1) != stretch.applyAsDouble(i + 1);
            // Robust errors give every row an entry, which without delay lies just before 0.
            if (needed && time[i] >= 0) {
                rows.add(new Object[] {time[i], at.atRisk()[i], estimates(point, limits), censored});
                censored = 0;
                kept = time[i];
            }
        }
        return new Points(rows);
    }

    /** As plain numbers, which can travel to the driver. */
    private static double[] estimates(ProductLimit point, Limits limits) {
        ConfLimits range = limits.around(point.survival(), point.standardError());
        return new double[] {point.survival(), range.low(), range.high(), point.cumhaz(), point.cumhazError()};
    }
}
