package dev.riskset.cox;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.curves.CurvePlots;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots by which a Cox model is read and checked. */
final class CoxPlots {
    private static final int TREND_BINS = 10;

    private CoxPlots() {}

    static List<Figure> baseline(Result result) {
        Sketch sketch = Sketch.of(result, "baseline", "time", "time", "log_minus_log", "survival_at_mean");
        Figure survival = new Chart(
                        "Survival at the mean of the covariates",
                        sketch,
                        Axis.fromZero(Axis.timeLabel(result)),
                        Axis.probability("Survival probability"),
                        series -> List.of(
                                Trace.of(Trace.Kind.STEPS, series.from(0, "time"), series.from(1, "survival_at_mean"))))
                .figure("baseline");
        return Stream.concat(
                        Stream.of(survival),
                        CurvePlots.logMinusLog(result, sketch, series -> series.get("log_minus_log")).stream())
                .toList();
    }

    static Figure schoenfeld(Result result) {
        Table table = result.get("term_residuals");
        List<String> keys =
                new ArrayList<>(table.columns().subList(0, table.columns().indexOf("id")));
        keys.add("term");
        Sketch sketch = Sketch.of(table, result, keys, List.of("time", "scaled_schoenfeld"));
        return new Chart(
                        "Scaled Schoenfeld residuals",
                        sketch,
                        Axis.fromZero(Axis.timeLabel(result)),
                        Axis.free("Change of the coefficient"),
                        series -> List.of(
                                Trace.of(Trace.Kind.POINTS, series.get("time"), series.get("scaled_schoenfeld")),
                                trend(series)))
                .apart()
                .guide(Chart.Guide.ZERO)
                .note("The line joins the means of tenths of the events. Under proportional hazards it stays near 0.")
                .figure("schoenfeld");
    }

    private static Trace trend(Sketch.Series series) {
        double[] rows = series.get(Sketch.ROWS);
        double[] totals = series.get(Sketch.TOTAL);
        int[] events = IntStream.range(0, rows.length)
                .filter(i -> !Double.isNaN(totals[i]))
                .toArray();
        double all = Arrays.stream(events).mapToDouble(i -> rows[i]).sum();
        double[][] sums = new double[TREND_BINS][3];
        double seen = 0;
        for (int i : events) {
            Vectors.add(
                    sums[Math.min(TREND_BINS - 1, (int) (TREND_BINS * seen / all))],
                    new double[] {rows[i], rows[i] * series.get("time")[i], totals[i]});
            seen += rows[i];
        }
        IntFunction<double[]> means = j -> Stream.of(sums)
                .filter(bin -> bin[0] > 0)
                .mapToDouble(bin -> bin[j] / bin[0])
                .toArray();
        return Trace.of(Trace.Kind.TREND, means.apply(1), means.apply(2));
    }
}
