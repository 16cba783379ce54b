package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import java.util.List;
import java.util.stream.Stream;

/** The plots of standardised curves and of their differences. */
@Internal
public final class StandardPlots {
    private StandardPlots() {}

    public static Presentation addTo(Presentation presentation) {
        return presentation
                .drawingOne(StandardTables.CURVES, StandardPlots::curves)
                .drawing(StandardTables.DIFFERENCES, StandardPlots::differences);
    }

    private static Figure curves(Result result) {
        Sketch sketch = Sketch.of(result, StandardTables.CURVES, "time", "time", "survival", "conf_low", "conf_high");
        Sketch named = new Sketch(keys(result, StandardTables.CURVES), sketch.series(), sketch.cut());
        return chart(result, "Standardised survival", named, Axis.probability("Survival probability"), "survival")
                .figure("standardized");
    }

    /** Only those of survival, since the restricted mean has another unit and a single time. */
    private static List<Figure> differences(Result result) {
        Sketch sketch =
                Sketch.of(result, StandardTables.DIFFERENCES, "time", "time", "difference", "conf_low", "conf_high");
        List<String> keys = keys(result, StandardTables.DIFFERENCES);
        List<Sketch.Series> series = sketch.series().stream()
                .filter(own -> own.key().get(keys.size()).equals("survival"))
                .map(own -> new Sketch.Series(own.key().subList(0, keys.size()), own.columns()))
                .toList();
        return series.isEmpty()
                ? List.of()
                : List.of(chart(
                                result,
                                "Standardised survival less that of the reference",
                                new Sketch(keys, series, sketch.cut()),
                                Axis.free("Difference in survival"),
                                "difference")
                        .guide(Chart.Guide.ZERO)
                        .figure("standardized-differences"));
    }

    /** The columns of the groups, and the one that was set in place of {@code value}. */
    private static List<String> keys(Result result, String table) {
        List<String> columns = result.get(table).columns();
        return Stream.concat(
                        columns.subList(0, columns.indexOf("value")).stream(),
                        Stream.of(result.options().value(HasStandardize.STANDARDIZE)))
                .toList();
    }

    /** A band needs two times, so a single one gets a bar. */
    private static Chart chart(Result result, String title, Sketch sketch, Axis y, String estimate) {
        Chart chart = new Chart(title, sketch, Axis.fromZero(Axis.timeLabel(result)), y, series -> {
            double[] time = series.get("time");
            return List.of(
                    new Trace(
                            time.length > 1 ? Trace.Kind.BAND : Trace.Kind.BARS,
                            time,
                            series.get("conf_low"),
                            series.get("conf_high")),
                    Trace.of(Trace.Kind.LINE, time, series.get(estimate)),
                    Trace.of(Trace.Kind.POINTS, time, series.get(estimate)));
        });
        sketch.keys().subList(0, sketch.keys().size() - 1).forEach(chart::panelPer);
        return chart.note("Straight lines join the estimates at the chosen times.");
    }
}
