package dev.riskset.parametric;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.parametric.family.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The plots by which a parametric model is read and checked. */
final class ParametricPlots {
    private ParametricPlots() {}

    static Figure fitted(Result result) {
        Sketch sketch = Sketch.of(result, "fitted_curve", "time", "time", "kaplan_meier", "fitted");
        return new Chart(
                        "Fitted against Kaplan-Meier survival",
                        sketch,
                        Axis.fromZero(Axis.timeLabel(result)),
                        Axis.probability("Survival probability"),
                        series -> List.of(
                                Trace.of(Trace.Kind.LINE, series.get("time"), series.get("kaplan_meier")),
                                Trace.of(Trace.Kind.DASHED, series.get("time"), series.get("fitted"))))
                .note("Solid: Kaplan-Meier. Dashed: the model, averaged over the rows.")
                .figure("fitted");
    }

    /** A probability or hazard plot, with its least-squares line. */
    static Figure paper(Result result, String kind) {
        Sketch sketch = Sketch.of(result, kind + "_plot", "time", "x", "y");
        Distribution distribution = result.options().value(HasDistribution.DISTRIBUTION);
        boolean exponential = distribution == Distribution.EXPONENTIAL;
        String across =
                switch (distribution) {
                    case EXPONENTIAL -> "Cumulative hazard";
                    case WEIBULL -> "Log of the cumulative hazard";
                    case LOGNORMAL -> "Normal quantile";
                    default -> "Log odds of the event";
                };
        String time = Axis.timeLabel(result);
        return new Chart(
                        family(result) + " " + kind + " plot",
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
                .figure(kind + "-plot");
    }

    static Figure coxSnell(Result result) {
        Sketch sketch = Sketch.of(result, "cox_snell_plot", "point", "residual", "cumhaz");
        return new Chart(
                        "Cox-Snell residuals",
                        sketch,
                        Axis.fromZero("Cox-Snell residual"),
                        Axis.fromZero("Cumulative hazard of the residuals"),
                        series -> List.of(Trace.of(Trace.Kind.POINTS, series.get("residual"), series.get("cumhaz"))))
                .guide(Chart.Guide.DIAGONAL)
                .note("If the model fits, the points follow the dashed line.")
                .figure("cox-snell");
    }

    /** The functions of a given distribution. */
    static List<Figure> functions(Result result) {
        Sketch sketch = Sketch.of(result, "functions", "time", "time", "survival", "hazard", "density");
        return Stream.of("survival", "hazard", "density")
                .map(name -> new Chart(
                                family(result) + " " + name,
                                sketch,
                                Axis.fromZero("Time"),
                                Axis.fromZero(StringUtils.capitalize(name)),
                                series -> series.line("time", name))
                        .figure(name))
                .toList();
    }

    private static String family(Result result) {
        return StringUtils.capitalize(Words.label(result.options().value(HasDistribution.DISTRIBUTION)));
    }
}
