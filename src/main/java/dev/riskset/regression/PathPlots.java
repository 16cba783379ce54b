package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import java.util.ArrayList;
import java.util.List;

/** The plots of a penalised model against λ: its coefficients, and its cross-validated deviance. */
@Internal
public final class PathPlots {
    private static final String LAMBDA = "Strength of the penalty, λ";

    private PathPlots() {}

    /** Adds both to a model's presentation. */
    public static Presentation addTo(Presentation presentation) {
        return presentation
                .drawing("path", PathPlots::deviance)
                .drawing("path_coefficients", PathPlots::coefficients)
                .unlisted("path_coefficients");
    }

    private static List<Figure> coefficients(Result result) {
        Table table = result.get("path_coefficients");
        List<String> keys =
                new ArrayList<>(table.columns().subList(0, table.columns().indexOf("step")));
        keys.add("term");
        Sketch all = Sketch.of(table, result, keys, List.of("lambda", "estimate"));
        Sketch slopes = new Sketch(
                keys,
                all.series().stream()
                        .filter(series -> !series.key().get(keys.size() - 1).equals(Design.INTERCEPT))
                        .toList(),
                all.cut());
        return slopes.series().stream().allMatch(series -> series.get("lambda").length < 2)
                ? List.of()
                : List.of(new Chart(
                                "Coefficients along the path",
                                slopes,
                                Axis.log(LAMBDA),
                                Axis.free("Coefficient"),
                                series -> series.line("lambda", "estimate"))
                        .figure("path"));
    }

    private static List<Figure> deviance(Result result) {
        if (!result.options().has(HasPenalty.FOLD)) {
            return List.of();
        }
        Sketch sketch = Sketch.of(result, "path", "step", "lambda", "cv_deviance", "cv_std_error");
        return List.of(new Chart(
                        "Cross-validated deviance", sketch, Axis.log(LAMBDA), Axis.free("Deviance"), series -> {
                            double[] lambda = series.get("lambda");
                            double[] deviance = series.get("cv_deviance");
                            double[] error = series.get("cv_std_error");
                            return List.of(
                                    new Trace(
                                            Trace.Kind.BARS,
                                            lambda,
                                            Vectors.minus(deviance, error),
                                            Vectors.plus(deviance, error)),
                                    Trace.of(Trace.Kind.POINTS, lambda, deviance));
                        })
                .note("Bars: one standard error on either side.")
                .figure("cv-deviance"));
    }
}
