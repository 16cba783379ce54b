package dev.riskset.regression;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Forest;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Wald;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;

/** The plot of {@code ratio_curve}: a line in its band for a number, a forest plot for levels, and a line for each value if the ratio changes with time. */
final class RatioPlot {
    private static final String TABLE = "ratio_curve";
    private static final String NAME = "ratio-curve";

    /** Of more values than this, only so many are drawn against time. */
    private static final int MOST_LINES = 7;

    private RatioPlot() {}

    static List<Figure> of(Result result, String ratio) {
        if (VaryingCovariates.exist(result.options())) {
            return List.of(overTime(result, ratio));
        }
        Table table = result.get(TABLE);
        int value = table.columns().indexOf("value");
        List<Row> rows = table.rowsInDriver()
                .orElseGet(() -> table.toFrame(result.spark()).takeAsList(1));
        String along = result.options().value(HasAlong.ALONG);
        if (rows.isEmpty() || !(rows.get(0).get(value) instanceof Double)) {
            return Forest.ofLevels(result, TABLE, "time", NAME, ratio, along);
        }
        Sketch sketch = Sketch.of(result, TABLE, "value", "value", "estimate", "std_error", "ratio");
        boolean hasRatios = sketch.series().stream()
                .flatMapToDouble(series -> Arrays.stream(series.get("ratio")))
                .anyMatch(Double::isFinite);
        double z = Wald.at(result.options().value(HasRows.CONF_LEVEL)).z();
        DoubleUnaryOperator scale = hasRatios ? Math::exp : DoubleUnaryOperator.identity();
        String axis = hasRatios ? ratio : "Difference in the linear predictor";
        return List.of(new Chart(
                        axis + " along " + along,
                        sketch,
                        Axis.free(along),
                        hasRatios ? Axis.log(axis + " (log scale)") : Axis.free(axis),
                        series -> {
                            double[] x = series.get("value");
                            return List.of(
                                    new Trace(
                                            Trace.Kind.BAND, x, shifted(series, -z, scale), shifted(series, z, scale)),
                                    Trace.of(Trace.Kind.LINE, x, shifted(series, 0, scale)),
                                    Trace.of(Trace.Kind.DASHED, x, series.map("value", any -> scale.applyAsDouble(0))));
                        })
                .note("Dashed: no difference from the reference.")
                .figure(NAME));
    }

    private static Figure overTime(Result result, String ratio) {
        Sketch all = Sketch.of(result, TABLE, "time", "time", "ratio", "ratio_conf_low", "ratio_conf_high");
        String along = result.options().value(HasAlong.ALONG);
        List<String> by = all.keys().subList(0, all.keys().size() - 1);
        List<Sketch.Series> lines = all.series().stream()
                .collect(Collectors.groupingBy(
                        series -> series.key().subList(0, by.size()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(RatioPlot::fewOf)
                .toList();
        Chart chart = new Chart(
                ratio + " over time, by " + along,
                new Sketch(Stream.concat(by.stream(), Stream.of(along)).toList(), lines, all.cut()),
                Axis.fromZero(Axis.timeLabel(result)),
                Axis.log(ratio + " (log scale)"),
                series -> series.get("time").length > 1
                        ? series.banded("time", "ratio", "ratio_conf_low", "ratio_conf_high")
                        : List.of(Trace.of(Trace.Kind.POINTS, series.get("time"), series.get("ratio"))));
        by.forEach(chart::panelPer);
        return chart.note("Each against the reference. A line has a gap where a hazard is not above 0."
                        + (lines.size() < all.series().size() ? " The table has more values." : ""))
                .figure(NAME);
    }

    /** Evenly spread from the first to the last. */
    private static Stream<Sketch.Series> fewOf(List<Sketch.Series> lines) {
        return IntStream.range(0, MOST_LINES)
                .map(k -> k * (lines.size() - 1) / (MOST_LINES - 1))
                .distinct()
                .mapToObj(lines::get);
    }

    /** The estimates plus so many errors. */
    private static double[] shifted(Sketch.Series series, double errors, DoubleUnaryOperator scale) {
        double[] estimate = series.get("estimate");
        double[] error = series.get("std_error");
        return IntStream.range(0, estimate.length)
                .mapToDouble(i -> estimate[i] + (errors == 0 ? 0 : errors * error[i]))
                .map(scale)
                .toArray();
    }
}
