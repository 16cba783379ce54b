package dev.riskset.registry;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.List;
import java.util.stream.Stream;

/** Plots prevalence against age, with a line for each duration; or without ages against the duration. */
final class PrevalencePlot {
    private PrevalencePlot() {}

    static List<Figure> of(Result result) {
        Table table = result.get("prevalence");
        boolean byAge = result.options().has(HasAgeBreaks.AGE_BREAKS);
        String across = byAge ? "age" : "duration";
        List<String> by = table.columns().subList(0, table.columns().indexOf(across));
        List<String> keys =
                byAge ? Stream.concat(by.stream(), Stream.of("duration")).toList() : by;
        Sketch sketch = Sketch.of(table, result, keys, List.of(across, "conf_low", "conf_high", "prevalent"));
        if (sketch.series().isEmpty()) {
            return List.of();
        }
        Chart chart = new Chart(
                        "Prevalence at the start of " + result.options().value(Prevalence.INDEX_DATE),
                        sketch,
                        byAge ? Axis.free("Age on that day") : Axis.fromZero("Diagnosed within so many years"),
                        Axis.fromZero("People alive"),
                        series -> List.of(
                                Trace.of(Trace.Kind.LINE, series.get(across), series.get("prevalent")),
                                new Trace(
                                        Trace.Kind.BARS,
                                        series.get(across),
                                        series.get("conf_low"),
                                        series.get("conf_high")),
                                Trace.of(Trace.Kind.POINTS, series.get(across), series.get("prevalent"))))
                .note("Bars: confidence limits.");
        if (byAge) {
            chart.note("Each age band is drawn at its first age. Duration: diagnosed within so many years.");
            by.forEach(chart::panelPer);
        }
        return List.of(chart.figure("prevalence"));
    }
}
