package dev.riskset.parametric;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.parametric.family.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.spark.sql.Row;

/** The plots by which a parametric model is read and checked. */
final class ParametricPlots {
    private static final int MOST_CURE_ROWS = 100;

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

    /** The cured share with its limits: of each group, or of each of the first rows that were scored. */
    static Figure cure(Result result) {
        Table table = result.get("cure");
        List<Row> rows = table.rowsInDriver()
                .orElseGet(() -> table.toFrame(result.spark()).takeAsList(MOST_CURE_ROWS + 1));
        boolean scored = table.rowsInDriver().isEmpty();
        int first = table.columns().indexOf("cure_fraction");
        List<String> keys = table.columns().subList(0, scored ? 0 : first);
        List<String> drawn = List.of("cure_fraction", "conf_low", "conf_high");
        Shape shape =
                Shape.EMPTY.texts(keys.toArray(String[]::new)).numbers("(row)").numbers(drawn.toArray(String[]::new));
        Table numbered = Table.of(
                shape,
                out -> IntStream.range(0, Math.min(rows.size(), MOST_CURE_ROWS))
                        .forEach(i -> out.add(
                                new Key(IntStream.range(0, keys.size())
                                        .mapToObj(j -> Words.value(rows.get(i).get(j)))
                                        .toArray()),
                                i + 1,
                                drawn.stream()
                                        .mapToDouble(name ->
                                                rows.get(i).get(table.columns().indexOf(name)) instanceof Double x
                                                        ? x
                                                        : Double.NaN)
                                        .toArray())));
        return new Chart(
                        "Cure fraction",
                        Sketch.of(
                                numbered,
                                result,
                                keys,
                                shape.names().subList(keys.size(), shape.names().size())),
                        Axis.years("Row of the table cure"),
                        Axis.probability("Share cured"),
                        series -> List.of(
                                new Trace(
                                        Trace.Kind.BARS,
                                        series.get("(row)"),
                                        series.get("conf_low"),
                                        series.get("conf_high")),
                                Trace.of(Trace.Kind.POINTS, series.get("(row)"), series.get("cure_fraction"))))
                .note("Bars: confidence limits."
                        + (rows.size() > MOST_CURE_ROWS
                                ? " Only the first " + MOST_CURE_ROWS + " rows are drawn."
                                : ""))
                .figure("cure");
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
