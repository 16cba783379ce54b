package dev.riskset.outcomes;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.numeric.ExactLimits;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The observed proportion in each bin of a binary model, against the predicted one. */
final class CalibrationPlot {
    private CalibrationPlot() {}

    static Figure of(Result result) {
        Sketch sketch = Sketch.of(result, "calibration", "bin", "bin", "n", "observed", "expected");
        double level = result.options().value(HasRows.CONF_LEVEL);
        return new Chart(
                        "Calibration",
                        sketch,
                        Axis.fromZero("Predicted probability"),
                        Axis.fromZero("Observed proportion"),
                        series -> {
                            double[] n = series.get("n");
                            double[] observed = series.get("observed");
                            Function<IntToDoubleFunction, double[]> each = value -> IntStream.range(0, n.length)
                                    .mapToDouble(value)
                                    .toArray();
                            double[] predicted = each.apply(i -> series.get("expected")[i] / n[i]);
                            return List.of(
                                    Trace.between(
                                            Trace.Kind.BARS,
                                            predicted,
                                            IntStream.range(0, n.length)
                                                    .mapToObj(i -> ExactLimits.binomial(
                                                            observed[i], n[i] - observed[i], level))
                                                    .toList()),
                                    Trace.of(Trace.Kind.POINTS, predicted, each.apply(i -> observed[i] / n[i])));
                        })
                .guide(Chart.Guide.DIAGONAL)
                .note("Bars: exact confidence limits of each bin's proportion.")
                .figure("calibration");
    }
}
