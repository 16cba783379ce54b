package dev.riskset.registry;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Tag;
import dev.riskset.chart.Trace;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.joinpoint.JoinpointFit;
import dev.riskset.registry.joinpoint.PercentChange;
import dev.riskset.registry.joinpoint.Series;
import java.text.NumberFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The plot of {@link Trend}: each series' rates, its fitted line with the joinpoints, and each segment's change. */
final class TrendPlot {
    static final String TABLE = "plotted_trend";

    /** The change stands in the row at which its segment starts, and is marked if its limits exclude 0. */
    private static final List<String> COLUMNS = List.of("period", "rate", "fitted", "apc", "(marked)");

    private TrendPlot() {}

    static Table table(Shape keys, Map<Key, JoinpointFit> fits, double level) {
        return Table.of(keys.numbers(COLUMNS.toArray(String[]::new)), fits, (fit, rows) -> {
            Map<Double, Estimate> changes = fit.segments().stream()
                    .collect(Collectors.toMap(PercentChange::start, segment -> segment.percent(level)));
            Series series = fit.series();
            for (int i = 0; i < series.size(); i++) {
                Estimate change = changes.getOrDefault(series.period(i), Estimate.NONE);
                boolean marked = change.limits().low() > 0 || change.limits().high() < 0;
                rows.add(series.period(i), series.rate(i), fit.fitted()[i], change.value(), marked ? 1 : 0);
            }
        });
    }

    static List<Figure> of(Result result) {
        Table table = result.forPlots(TABLE).orElseThrow();
        Sketch sketch = Sketch.of(
                table, result, table.columns().subList(0, table.columns().size() - COLUMNS.size()), COLUMNS);
        if (sketch.series().isEmpty()) {
            return List.of();
        }
        boolean whole = sketch.series().stream()
                .flatMapToDouble(series -> Arrays.stream(series.get("period")))
                .allMatch(x -> x == Math.rint(x));
        double per = result.options().value(HasEventCounts.PER);
        String rate = "Rate"
                + (per == 1
                        ? ""
                        : " per " + NumberFormat.getInstance(Locale.ROOT).format(per)) + ", log scale";
        return List.of(new Chart(
                        "Trend and joinpoints",
                        sketch,
                        whole ? Axis.years("Period") : Axis.free("Period"),
                        Axis.log(rate),
                        TrendPlot::traces)
                .apart()
                .tagged(TrendPlot::changes)
                .note("Rings: joinpoints. Numbers: annual percent change, with * if its confidence limits exclude 0.")
                .figure("trend"));
    }

    /** The rows of the first point, the joinpoints and the last point. */
    private static int[] corners(Sketch.Series series) {
        double[] changes = series.get("apc");
        return IntStream.range(0, changes.length)
                .filter(i -> !Double.isNaN(changes[i]) || i == changes.length - 1)
                .toArray();
    }

    private static List<Trace> traces(Sketch.Series series) {
        int[] corners = corners(series);
        int[] joinpoints = Arrays.copyOfRange(corners, 1, corners.length - 1);
        double[] periods = series.get("period");
        double[] fitted = series.get("fitted");
        return List.of(
                Trace.of(Trace.Kind.POINTS, periods, series.get("rate")),
                Trace.of(Trace.Kind.TREND, Vectors.select(periods, corners), Vectors.select(fitted, corners)),
                Trace.of(Trace.Kind.RINGS, Vectors.select(periods, joinpoints), Vectors.select(fitted, joinpoints)));
    }

    private static List<Tag> changes(Sketch.Series series) {
        int[] corners = corners(series);
        double[] periods = series.get("period");
        double[] fitted = series.get("fitted");
        return IntStream.range(1, corners.length)
                .mapToObj(j -> {
                    int from = corners[j - 1];
                    int to = corners[j];
                    String text =
                            Tag.signed(series.get("apc")[from], 1) + (series.get("(marked)")[from] == 1 ? "%*" : "%");
                    return new Tag(periods[from], fitted[from], periods[to], fitted[to], text);
                })
                .toList();
    }
}
