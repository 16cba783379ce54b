package dev.riskset.report;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Result;
import dev.riskset.numeric.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The pictures of survival curves, hazards and life tables. */
final class CurvePlots {
    private CurvePlots() {}

    /** The horizontal axis, named after the option {@code time} where that says more. */
    static String timeLabel(Result result) {
        String column = result.options().givenOptions().getOrDefault("time", "time");
        return column.equalsIgnoreCase("time") ? "Time" : "Time (" + StringUtils.abbreviate(column, 60) + ")";
    }

    static List<Plot> kaplanMeier(Result result) {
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
        Axis time = Axis.fromZero(timeLabel(result));
        double z = Tails.criticalValue(result.options().value(HasRows.CONF_LEVEL));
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
        if (result.options().givenOptions().containsKey("entry")) {
            survival.note("Entry is delayed, so the numbers at risk are those at the next exit.");
        }
        Chart hazard = new Chart(
                "Nelson-Aalen cumulative hazard", sketch, time, Axis.fromZero("Cumulative hazard"), series -> {
                    double[] h = series.get("cumhaz");
                    double[] error = series.get("cumhaz_std_error");
                    DoubleFunction<double[]> limit = sign -> IntStream.range(0, h.length)
                            .mapToDouble(i -> h[i] * Math.exp(sign * z * error[i] / h[i]))
                            .toArray();
                    return List.of(
                            new Trace(Trace.Kind.STEP_BAND, series.get("time"), limit.apply(-1), limit.apply(1)),
                            Trace.of(Trace.Kind.STEPS, series.from(0, "time"), series.from(0, "cumhaz")));
                });
        List<Plot> plots = new ArrayList<>(List.of(survival.plot("survival"), hazard.plot("cumulative-hazard")));
        logMinusLog(result, sketch, series -> series.map("survival", s -> Math.log(-Math.log(s))))
                .ifPresent(plots::add);
        return plots;
    }

    private static double atRisk(Sketch.Series series, double time) {
        double[] exits = series.get("time");
        return IntStream.range(0, exits.length)
                .filter(i -> exits[i] >= time * (1 - 1e-12))
                .mapToDouble(i -> series.get("n_risk")[i])
                .findFirst()
                .orElse(0);
    }

    /** Only where there are curves to compare. */
    static Optional<Plot> logMinusLog(Result result, Sketch sketch, Function<Sketch.Series, double[]> values) {
        return Optional.of(sketch)
                .filter(own -> own.series().size() > 1)
                .map(own -> new Chart(
                                "Log-minus-log plot",
                                own,
                                Axis.log(timeLabel(result) + ", log scale"),
                                Axis.free("log(−log survival)"),
                                series -> List.of(Trace.of(Trace.Kind.STEPS, series.get("time"), values.apply(series))))
                        .compared()
                        .note("Parallel curves mean proportional hazards.")
                        .plot("log-minus-log"));
    }

    /** A step function from a value at time 0, with its band. */
    private static List<Trace> steps(Sketch.Series series, double start, String column) {
        return List.of(
                new Trace(Trace.Kind.STEP_BAND, series.get("time"), series.get("conf_low"), series.get("conf_high")),
                Trace.of(Trace.Kind.STEPS, series.from(0, "time"), series.from(start, column)));
    }

    /** A curve that rises in steps from 0. */
    static Plot rising(Result result, String table, String column, String title, String name) {
        Sketch sketch = Sketch.of(result, table, "time", "time", "conf_low", "conf_high", column);
        return new Chart(
                        title,
                        sketch,
                        Axis.fromZero(timeLabel(result)),
                        Axis.fromZero(title),
                        series -> steps(series, 0, column))
                .plot(name);
    }

    static Plot turnbull(Result result) {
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
                .plot("survival");
    }

    static List<Plot> clinicalLifeTable(Result result) {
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
        Axis time = Axis.fromZero(timeLabel(result));
        return List.of(
                new Chart(
                                "Life-table survival",
                                sketch,
                                time,
                                Axis.probability("Survival probability"),
                                series -> banded(series, "interval_start", "survival", "conf_low", "conf_high"))
                        .plot("survival"),
                new Chart(
                                "Life-table hazard",
                                sketch,
                                time,
                                Axis.fromZero("Hazard"),
                                series -> line(series, "midpoint", "hazard"))
                        .plot("hazard"));
    }

    static List<Plot> lifeTable(Result result) {
        boolean masked = result.get("table").columns().contains("suppressed");
        Sketch sketch = Sketch.of(
                result,
                "table",
                "age",
                "age",
                "mx",
                "lx",
                "ex",
                "ex_conf_low",
                "ex_conf_high",
                masked ? "suppressed" : "px");
        Axis age = Axis.fromZero("Age");
        return List.of(
                new Chart("Mortality", sketch, age, Axis.log("Deaths per person-year, log scale"), series -> {
                            // A rate beside its known population would give the hidden count away.
                            double[] rates = series.get("mx").clone();
                            IntStream.range(0, rates.length)
                                    .filter(i -> masked && series.get("suppressed")[i] == 1)
                                    .forEach(i -> rates[i] = Double.NaN);
                            return List.of(Trace.of(Trace.Kind.LINE, series.get("age"), rates));
                        })
                        .plot("mortality"),
                new Chart("Survivors", sketch, age, Axis.fromZero("Survivors, lx"), series -> line(series, "age", "lx"))
                        .plot("survivors"),
                new Chart(
                                "Life expectancy",
                                sketch,
                                age,
                                Axis.fromZero("Expected years of life left"),
                                series -> banded(series, "age", "ex", "ex_conf_low", "ex_conf_high"))
                        .plot("life-expectancy"));
    }

    static Plot relativeSurvival(Result result) {
        Sketch sketch = Sketch.of(result, "curve", "start", "time", "conf_low", "conf_high", "relative");
        boolean net = result.options()
                .givenOptions()
                .getOrDefault("method", "pohar-perme")
                .equals("pohar-perme");
        String title = net ? "Net survival" : "Relative survival";
        return new Chart(
                        title,
                        sketch,
                        Axis.fromZero("Years of follow-up"),
                        Axis.probability(title),
                        series -> List.of(
                                new Trace(
                                        Trace.Kind.BAND,
                                        series.from(0, "time"),
                                        series.from(1, "conf_low"),
                                        series.from(1, "conf_high")),
                                Trace.of(Trace.Kind.LINE, series.from(0, "time"), series.from(1, "relative"))))
                .plot("net-survival");
    }

    static List<Trace> line(Sketch.Series series, String x, String y) {
        return List.of(Trace.of(Trace.Kind.LINE, series.get(x), series.get(y)));
    }

    private static List<Trace> banded(Sketch.Series series, String x, String y, String low, String high) {
        return List.of(
                new Trace(Trace.Kind.BAND, series.get(x), series.get(low), series.get(high)),
                line(series, x, y).get(0));
    }
}
