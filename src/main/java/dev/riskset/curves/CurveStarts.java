package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.chart.Axis;
import dev.riskset.chart.Sketch;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Greatest;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where the curves of a plot start: at 0, or under delayed entry at their first entry, and never before a landmark. */
@Internal
public final class CurveStarts {
    private static final String TABLE = "first_entries";

    private final Result result;
    private final Supplier<List<Sketch.Series>> entries;

    private CurveStarts(Result result) {
        this.result = result;
        entries = Lazy.once(() -> result.forPlots(TABLE)
                .map(table -> Sketch.of(
                                table,
                                result,
                                table.columns().subList(0, table.columns().size() - 1),
                                List.of("time"))
                        .series())
                .orElse(List.of()));
    }

    public static CurveStarts of(Result result) {
        return new CurveStarts(result);
    }

    /** Lets a result's plots find the first entry of each combination of some columns, at the cost of a pass. */
    public static void offer(Result result, Cohort cohort, FollowUp followUp, Grouping... columns) {
        Fn<Block, Factor> key = Grouping.crossed(columns);
        result.addForPlots(TABLE, () -> {
            Keyed<Greatest> negated = cohort.blocks().fold(Keyed<Greatest>::new, (state, rows) -> {
                Factor factor = key.apply(rows);
                List<Greatest> byCode = state.of(factor, Greatest::new);
                double[] entry = rows.numbersOr(followUp.entry(), 0);
                for (int i = 0; i < entry.length; i++) {
                    byCode.get(factor.codes()[i]).add(-entry[i]);
                }
            });
            // The columns are numbered, since one may be named in two of the groupings.
            Shape keys = Shape.EMPTY.texts(IntStream.range(
                            0, Stream.of(columns).mapToInt(Grouping::size).sum())
                    .mapToObj(j -> "key" + j)
                    .toArray(String[]::new));
            return Table.of(
                    keys.numbers("time"),
                    rows -> negated.sorted().entrySet().stream()
                            .limit(CurveOutline.MOST_CURVES)
                            .forEach(own ->
                                    rows.add(own.getKey(), -own.getValue().value())));
        });
    }

    /** A series' start. If its first entry is not on offer, that is the first of its times. */
    double start(Sketch.Series series) {
        Stage<?> options = result.options();
        double entry = !options.has(HasFollowUp.ENTRY)
                ? 0
                : entries.get().stream()
                        .filter(own -> own.key()
                                .equals(series.key().subList(0, own.key().size())))
                        .findFirst()
                        .orElse(series)
                        .get("time")[0];
        return Math.max(entry, options.find(KaplanMeier.LANDMARK).orElse(0.0));
    }

    /** The earliest start. */
    double origin(Sketch sketch) {
        return sketch.series().stream().mapToDouble(this::start).min().orElse(0);
    }

    /** A series' start, and then its times. Those of entries before a landmark are moved up to it. */
    public double[] times(Sketch.Series series) {
        double start = start(series);
        return Arrays.stream(series.from(start, "time"))
                .map(time -> Math.max(start, time))
                .toArray();
    }

    /** The time axis, which has 0 only if a curve starts there. */
    public Axis axis(Sketch sketch) {
        String label = Axis.timeLabel(result);
        return origin(sketch) == 0 ? Axis.fromZero(label) : Axis.free(label);
    }
}
