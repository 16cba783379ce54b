package dev.riskset.cox;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.curves.CurvePlots;
import dev.riskset.curves.CurveStarts;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import java.util.List;
import java.util.stream.Stream;

/** The plots of a Cox model's baseline. */
final class CoxPlots {

    private CoxPlots() {}

    static List<Figure> baseline(Result result) {
        Sketch sketch = Sketch.of(result, "baseline", "time", "time", "log_minus_log", "survival_at_mean");
        CurveStarts starts = CurveStarts.of(result);
        Figure survival = new Chart(
                        "Survival at the mean of the covariates",
                        sketch,
                        starts.axis(sketch),
                        Axis.probability("Survival probability"),
                        series -> List.of(
                                Trace.of(Trace.Kind.STEPS, starts.times(series), series.from(1, "survival_at_mean"))))
                .figure("baseline");
        return Stream.concat(
                        Stream.of(survival),
                        CurvePlots.logMinusLog(result, sketch, series -> series.get("log_minus_log")).stream())
                .toList();
    }
}
