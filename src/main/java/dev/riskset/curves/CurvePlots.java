package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Vectors;
import dev.riskset.numeric.Wald;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The plots of survival curves and hazards. */
@Internal
public final class CurvePlots {
    private CurvePlots() {}

    static List<Figure> kaplanMeier(Result result) {
        // A model that was loaded has only its table.
        Table table = result.forPlots(CurveOutline.TABLE).orElseGet(() -> result.get("curve"));
        Sketch sketch = Sketch.of(
                table,
                result,
                table.columns().subList(0, table.columns().indexOf("time")),
                CurveOutline.COLUMNS.names());
        CurveStarts starts = CurveStarts.of(result);
        Wald wald = Wald.at(result.options().value(HasRows.CONF_LEVEL));
        Chart survival = new SurvivalPlot(result, sketch).chart("");
        Chart hazard = new Chart(
                "Nelson-Aalen cumulative hazard",
                sketch,
                starts.axis(sketch),
                Axis.fromZero("Cumulative hazard"),
                series -> {
                    double[] times = starts.times(series);
                    double[] h = series.from(0, "cumhaz");
                    double[] error = series.from(0, "cumhaz_std_error");
                    List<ConfLimits> limits = IntStream.range(0, h.length)
                            .mapToObj(i -> wald.aroundRatio(h[i], error[i] / h[i]))
                            .toList();
                    return List.of(
                            Trace.between(Trace.Kind.STEP_BAND, times, limits), Trace.of(Trace.Kind.STEPS, times, h));
                });
        List<Figure> plots = new ArrayList<>(List.of(survival.figure("survival"), hazard.figure("cumulative-hazard")));
        logMinusLog(result, sketch, series -> series.map("survival", s -> Math.log(-Math.log(s))))
                .ifPresent(plots::add);
        return plots;
    }

    /** The plot of log(−log S) against log time; none unless there are two or more curves to compare. */
    public static Optional<Figure> logMinusLog(Result result, Sketch sketch, Function<Sketch.Series, double[]> values) {
        return Optional.of(sketch)
                .filter(own -> own.series().size() > 1)
                .map(own -> new Chart(
                                "Log-minus-log plot",
                                own,
                                Axis.log(Axis.timeLabel(result) + ", log scale"),
                                Axis.free("log(−log survival)"),
                                series -> List.of(finiteSteps(series.get("time"), values.apply(series))))
                        .compared()
                        .note("Parallel curves mean proportional hazards.")
                        .figure("log-minus-log"));
    }

    /** The times before the first event have no value, and must not widen the axis. */
    private static Trace finiteSteps(double[] times, double[] values) {
        int[] finite = IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]))
                .toArray();
        return Trace.of(Trace.Kind.STEPS, Vectors.select(times, finite), Vectors.select(values, finite));
    }

    /** A curve that rises in steps from 0. */
    public static Chart rising(Result result, String table, String column, String title) {
        Sketch sketch = Sketch.of(result, table, "time", "time", "conf_low", "conf_high", column);
        CurveStarts starts = CurveStarts.of(result);
        return new Chart(
                title,
                sketch,
                starts.axis(sketch),
                Axis.fromZero(title),
                series -> List.of(
                        series.stepBand(), Trace.of(Trace.Kind.STEPS, starts.times(series), series.from(0, column))));
    }

    static Figure turnbull(Result result) {
        Sketch sketch = Sketch.of(result, "intervals", "lower", "lower", "upper", "survival");
        boolean incidence = result.options().value(HasPlotIncidence.PLOT_INCIDENCE);
        return new Chart(
                        incidence ? "Turnbull's cumulative incidence" : "Turnbull's survival",
                        sketch,
                        Axis.fromZero("Time"),
                        SurvivalPlot.axis(incidence),
                        series -> {
                            double[] before = series.from(1, "survival");
                            double[] x = new double[2 * before.length - 1];
                            Arrays.setAll(x, k -> k == 0 ? 0 : series.get(k % 2 == 1 ? "lower" : "upper")[(k - 1) / 2]);
                            return List.of(Trace.of(
                                    Trace.Kind.LINE,
                                    x,
                                    IntStream.range(0, x.length)
                                            .mapToDouble(k -> incidence ? 1 - before[k / 2] : before[k / 2])
                                            .toArray()));
                        })
                .note("Within a sloping stretch the data do not say where the curve falls.")
                .figure("survival");
    }

    static List<Figure> clinicalLifeTable(Result result) {
        Sketch sketch = Sketch.of(
                result,
                "intervals",
                "interval_start",
                "interval_start",
                "survival",
                "conf_low",
                "conf_high",
                "midpoint",
                "hazard");
        Axis time = Axis.fromZero(Axis.timeLabel(result));
        return List.of(
                new Chart(
                                "Life-table survival",
                                sketch,
                                time,
                                Axis.probability("Survival probability"),
                                series -> series.banded("interval_start", "survival", "conf_low", "conf_high"))
                        .figure("survival"),
                new Chart(
                                "Life-table hazard",
                                sketch,
                                time,
                                Axis.fromZero("Hazard"),
                                series -> series.line("midpoint", "hazard"))
                        .figure("hazard"));
    }
}
