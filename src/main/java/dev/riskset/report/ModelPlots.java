package dev.riskset.report;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ExactLimits;
import dev.riskset.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The pictures by which a model is read and checked. */
final class ModelPlots {
    private static final int TREND_BINS = 10;

    private ModelPlots() {}

    /** What the exponential of a coefficient is. */
    static String ratioName(Result result) {
        Map<String, String> options = result.options().givenOptions();
        return switch (result.analysis()) {
            case "cox", "recurrent" -> "Hazard ratio";
            case "fine-gray" -> "Subdistribution hazard ratio";
            case "poisson" -> options.containsKey("expected") ? "Excess hazard ratio" : "Rate ratio";
            case "parametric" ->
                options.getOrDefault("distribution", "").matches("gompertz.*|piecewise.*|royston.*|linear.*")
                        ? "Hazard ratio"
                        : "Time ratio";
            default -> options.getOrDefault("link", "").equals("cloglog") ? "Hazard ratio" : "Odds ratio";
        };
    }

    static Plot fitted(Result result) {
        Sketch sketch = Sketch.of(result, "fitted_curve", "time", "time", "kaplan_meier", "fitted");
        return new Chart(
                        "Fitted against Kaplan-Meier survival",
                        sketch,
                        Axis.fromZero(CurvePlots.timeLabel(result)),
                        Axis.probability("Survival probability"),
                        series -> List.of(
                                Trace.of(Trace.Kind.LINE, series.get("time"), series.get("kaplan_meier")),
                                Trace.of(Trace.Kind.DASHED, series.get("time"), series.get("fitted"))))
                .note("Solid: Kaplan-Meier. Dashed: the model, averaged over the rows.")
                .plot("fitted");
    }

    /** A probability or hazard plot, with its least-squares line. */
    static Plot paper(Result result, String kind) {
        Sketch sketch = Sketch.of(result, kind + "_plot", "time", "x", "y");
        boolean exponential = distribution(result).equals("exponential");
        String across =
                switch (distribution(result)) {
                    case "exponential" -> "Cumulative hazard";
                    case "weibull" -> "Log of the cumulative hazard";
                    case "lognormal" -> "Normal quantile";
                    default -> "Log odds of the event";
                };
        String time = CurvePlots.timeLabel(result);
        return new Chart(
                        StringUtils.capitalize(distribution(result)) + " " + kind + " plot",
                        sketch,
                        Axis.free(across),
                        Axis.free(exponential ? time : "Log of " + StringUtils.uncapitalize(time)),
                        series -> {
                            double[] x = series.get("x");
                            SimpleRegression line = new SimpleRegression(!exponential);
                            IntStream.range(0, x.length).forEach(i -> line.addData(x[i], series.get("y")[i]));
                            double[] ends = {x[0], x[x.length - 1]};
                            return List.of(
                                    Trace.of(Trace.Kind.POINTS, x, series.get("y")),
                                    Trace.of(
                                            Trace.Kind.DASHED,
                                            ends,
                                            Arrays.stream(ends)
                                                    .map(line::predict)
                                                    .toArray()));
                        })
                .note("If the family fits, the points lie on a straight line.")
                .plot(kind + "-plot");
    }

    static Plot coxSnell(Result result) {
        Sketch sketch = Sketch.of(result, "cox_snell_plot", "point", "residual", "cumhaz");
        return new Chart(
                        "Cox-Snell residuals",
                        sketch,
                        Axis.fromZero("Cox-Snell residual"),
                        Axis.fromZero("Cumulative hazard of the residuals"),
                        series -> List.of(Trace.of(Trace.Kind.POINTS, series.get("residual"), series.get("cumhaz"))))
                .guide(Chart.Guide.DIAGONAL)
                .note("If the model fits, the points follow the dashed line.")
                .plot("cox-snell");
    }

    static List<Plot> baseline(Result result) {
        Sketch sketch = Sketch.of(result, "baseline", "time", "time", "log_minus_log", "survival_at_mean");
        Plot survival = new Chart(
                        "Survival at the mean of the covariates",
                        sketch,
                        Axis.fromZero(CurvePlots.timeLabel(result)),
                        Axis.probability("Survival probability"),
                        series -> List.of(
                                Trace.of(Trace.Kind.STEPS, series.from(0, "time"), series.from(1, "survival_at_mean"))))
                .plot("baseline");
        return Stream.concat(
                        Stream.of(survival),
                        CurvePlots.logMinusLog(result, sketch, series -> series.get("log_minus_log")).stream())
                .toList();
    }

    static Plot schoenfeld(Result result) {
        Table table = result.get("term_residuals");
        List<String> keys =
                new ArrayList<>(table.columns().subList(0, table.columns().indexOf("id")));
        keys.add("term");
        Sketch sketch = Sketch.of(table, result, keys, List.of("time", "scaled_schoenfeld"));
        return new Chart(
                        "Scaled Schoenfeld residuals",
                        sketch,
                        Axis.fromZero(CurvePlots.timeLabel(result)),
                        Axis.free("Change of the coefficient"),
                        series -> List.of(
                                Trace.of(Trace.Kind.POINTS, series.get("time"), series.get("scaled_schoenfeld")),
                                trend(series)))
                .apart()
                .guide(Chart.Guide.ZERO)
                .note("The line joins the means of tenths of the events. Under proportional hazards it stays near 0.")
                .plot("schoenfeld");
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

    static Plot calibration(Result result) {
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
                                    new Trace(
                                            Trace.Kind.BARS,
                                            predicted,
                                            each.apply(i -> ExactLimits.binomial(observed[i], n[i] - observed[i], level)
                                                    .low()),
                                            each.apply(i -> ExactLimits.binomial(observed[i], n[i] - observed[i], level)
                                                    .high())),
                                    Trace.of(Trace.Kind.POINTS, predicted, each.apply(i -> observed[i] / n[i])));
                        })
                .guide(Chart.Guide.DIAGONAL)
                .note("Bars: exact confidence limits of each bin's proportion.")
                .plot("calibration");
    }

    /** The functions of a given distribution. */
    static List<Plot> functions(Result result) {
        Sketch sketch = Sketch.of(result, "functions", "time", "time", "survival", "hazard", "density");
        return Stream.of("survival", "hazard", "density")
                .map(name -> new Chart(
                                StringUtils.capitalize(distribution(result)) + " " + name,
                                sketch,
                                Axis.fromZero("Time"),
                                Axis.fromZero(StringUtils.capitalize(name)),
                                series -> CurvePlots.line(series, "time", name))
                        .plot(name))
                .toList();
    }

    private static String distribution(Result result) {
        return result.options().givenOptions().getOrDefault("distribution", "weibull");
    }
}
