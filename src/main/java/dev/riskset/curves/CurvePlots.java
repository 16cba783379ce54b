package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Wald;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots of survival curves and hazards. */
@Internal
public final class CurvePlots {
    private CurvePlots() {}

    static List<Figure> kaplanMeier(Result result) {
        Sketch sketch = Sketch.of(
                result,
                "curve",
                "time",
                "time",
                "survival",
                "conf_low",
                "conf_high",
                "cumhaz",
                "cumhaz_std_error",
                "n_risk",
                "n_censor");
        Axis time = Axis.fromZero(Axis.timeLabel(result));
        Wald wald = Wald.at(result.options().value(HasRows.CONF_LEVEL));
        Chart survival = new Chart(
                        "Kaplan-Meier survival", sketch, time, Axis.probability("Survival probability"), series -> {
                            double[] censored = series.get(Sketch.TOTAL);
                            double[] marked = series.get("survival").clone();
                            IntStream.range(0, marked.length)
                                    .filter(i -> censored[i] == 0)
                                    .forEach(i -> marked[i] = Double.NaN);
                            return Stream.concat(
                                            steps(series, 1, "survival").stream(),
                                            Stream.of(Trace.of(Trace.Kind.MARKS, series.get("time"), marked)))
                                    .toList();
                        })
                .atRisk(CurvePlots::atRisk)
                .note("Upright marks: censorings.");
        if (result.options().has(HasFollowUp.ENTRY)) {
            survival.note("Entry is delayed, so the numbers at risk are those at the next exit.");
        }
        Chart hazard = new Chart(
                "Nelson-Aalen cumulative hazard", sketch, time, Axis.fromZero("Cumulative hazard"), series -> {
                    double[] h = series.get("cumhaz");
                    double[] error = series.get("cumhaz_std_error");
                    List<ConfLimits> limits = IntStream.range(0, h.length)
                            .mapToObj(i -> wald.aroundRatio(h[i], error[i] / h[i]))
                            .toList();
                    return List.of(
                            Trace.between(Trace.Kind.STEP_BAND, series.get("time"), limits),
                            Trace.of(Trace.Kind.STEPS, series.from(0, "time"), series.from(0, "cumhaz")));
                });
        List<Figure> plots = new ArrayList<>(List.of(survival.figure("survival"), hazard.figure("cumulative-hazard")));
        logMinusLog(result, sketch, series -> series.map("survival", s -> Math.log(-Math.log(s))))
                .ifPresent(plots::add);
        return plots;
    }

    private static double atRisk(Sketch.Series series, double time) {
        double[] exits = series.get("time");
        return IntStream.range(0, exits.length)
                .filter(i -> !new TimeTolerance(exits[exits.length - 1]).before(exits[i], time))
                .mapToDouble(i -> series.get("n_risk")[i])
                .findFirst()
                .orElse(0);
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
                                series -> List.of(Trace.of(Trace.Kind.STEPS, series.get("time"), values.apply(series))))
                        .compared()
                        .note("Parallel curves mean proportional hazards.")
                        .figure("log-minus-log"));
    }

    /** A step function from a value at time 0, with its band. */
    private static List<Trace> steps(Sketch.Series series, double start, String column) {
        return List.of(
                new Trace(Trace.Kind.STEP_BAND, series.get("time"), series.get("conf_low"), series.get("conf_high")),
                Trace.of(Trace.Kind.STEPS, series.from(0, "time"), series.from(start, column)));
    }

    /** A curve that rises in steps from 0. */
    public static Chart rising(Result result, String table, String column, String title) {
        Sketch sketch = Sketch.of(result, table, "time", "time", "conf_low", "conf_high", column);
        return new Chart(
                title,
                sketch,
                Axis.fromZero(Axis.timeLabel(result)),
                Axis.fromZero(title),
                series -> steps(series, 0, column));
    }

    static Figure turnbull(Result result) {
        Sketch sketch = Sketch.of(result, "intervals", "lower", "lower", "upper", "survival");
        return new Chart(
                        "Turnbull's survival",
                        sketch,
                        Axis.fromZero("Time"),
                        Axis.probability("Survival probability"),
                        series -> {
                            double[] before = series.from(1, "survival");
                            double[] x = new double[2 * before.length - 1];
                            Arrays.setAll(x, k -> k == 0 ? 0 : series.get(k % 2 == 1 ? "lower" : "upper")[(k - 1) / 2]);
                            return List.of(Trace.of(
                                    Trace.Kind.LINE,
                                    x,
                                    IntStream.range(0, x.length)
                                            .mapToDouble(k -> before[k / 2])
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
