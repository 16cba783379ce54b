package dev.riskset.curves;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Kaplan-Meier curves with their bands, censorings and numbers at risk, as survival or as cumulative incidence. */
final class SurvivalPlot {
    private final Result result;
    private final Sketch sketch;
    private final CurveStarts starts;
    private final boolean incidence;

    /** The sketch has the columns of a {@link CurveOutline}. */
    SurvivalPlot(Result result, Sketch sketch) {
        this.result = result;
        this.sketch = sketch;
        starts = CurveStarts.of(result);
        incidence = result.options().value(HasPlotIncidence.PLOT_INCIDENCE);
    }

    /** The plot of {@link Compare}, with a panel for each {@code by} group; none if it was given counts. */
    static List<Figure> compared(Result result) {
        return result.forPlots(CurveOutline.TABLE).map(table -> compared(result, table)).stream()
                .toList();
    }

    private static Figure compared(Result result, Table outline) {
        int columns = outline.columns().indexOf("p_value");
        List<String> by = outline.columns().subList(0, columns - 1);
        List<String> values = List.of("time", "p_value", "n_risk", "survival", "conf_low", "conf_high", "n_censor");
        Sketch plain = Sketch.of(outline, result, outline.columns().subList(0, columns), values);
        Stage<?> options = result.options();
        List<String> keys = Stream.concat(
                        plain.keys().stream().limit(by.size()), Stream.of(options.value(Compare.GROUP)))
                .toList();
        Sketch sketch = new Sketch(keys, plain.series(), plain.cut());
        String test = CurveOpenings.tests(options).get(0);
        boolean alone = sketch.series().stream()
                        .map(series -> series.key().subList(0, by.size()))
                        .distinct()
                        .count()
                == 1;
        if (alone) {
            String p = PValue.text(sketch.series().get(0).get("p_value")[0]);
            return new SurvivalPlot(result, sketch)
                    .chart(" (" + p + ")")
                    .note("By " + test + ", " + p + ".")
                    .figure("survival");
        }
        Chart chart = new SurvivalPlot(result, sketch)
                .chart("")
                .afterTitles(PValue::after)
                .note("p: by " + test + ".");
        keys.subList(0, by.size()).forEach(chart::panelPer);
        return chart.figure("survival");
    }

    /** The chart, with some words after its title. */
    Chart chart(String more) {
        CensoringMarks marks = CensoringMarks.of(sketch);
        Chart chart = new Chart(
                        (incidence ? "Kaplan-Meier cumulative incidence" : "Kaplan-Meier survival") + more,
                        sketch,
                        starts.axis(sketch),
                        axis(incidence),
                        series -> traces(series, marks))
                .note(marks.note());
        // Under delayed entry, the table of a loaded model lacks the risk sets between its exits.
        if (!result.options().has(HasFollowUp.ENTRY)
                || result.forPlots(CurveOutline.TABLE).isPresent()) {
            double origin = starts.origin(sketch);
            chart.atRisk((series, time) -> atRisk(series, time, origin));
        }
        return chart;
    }

    /** Incidence is often small, so its axis ends where the curves do. */
    static Axis axis(boolean incidence) {
        return incidence
                ? Axis.fromZero("Cumulative incidence (1 − survival)")
                : Axis.probability("Survival probability");
    }

    private List<Trace> traces(Sketch.Series series, CensoringMarks marks) {
        DoubleUnaryOperator shown = s -> incidence ? 1 - s : s;
        Function<String, double[]> fromStart =
                column -> Arrays.stream(series.from(1, column)).map(shown).toArray();
        double[] times = starts.times(series);
        return List.of(
                new Trace(
                        Trace.Kind.STEP_BAND,
                        times,
                        fromStart.apply(incidence ? "conf_high" : "conf_low"),
                        fromStart.apply(incidence ? "conf_low" : "conf_high")),
                Trace.of(Trace.Kind.STEPS, times, fromStart.apply("survival")),
                marks.on(series, series.map("survival", shown)));
    }

    /** Those who entered before a time and have not left before it. At the very first entry, those who enter then. */
    private double atRisk(Sketch.Series series, double time, double origin) {
        double[] times = series.get("time");
        double[] counts = series.get("n_risk");
        TimeTolerance tolerance = new TimeTolerance(times[times.length - 1]);
        if (tolerance.before(time, origin)) {
            return 0;
        }
        return IntStream.range(0, times.length)
                .filter(i -> !tolerance.before(times[i], time) && (counts[i] > 0 || tolerance.before(origin, times[i])))
                .mapToDouble(i -> counts[i])
                .findFirst()
                .orElse(0);
    }
}
