package dev.riskset.evaluation;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The plots of {@link Validate}. */
final class ValidationPlots {
    /** The table from which the scores are drawn. */
    static final String SCORES = "plotted_scores";

    private static final String BARS = "Bars: confidence limits.";

    private ValidationPlots() {}

    /** The incidence in each bin against its mean risk. */
    static Figure calibration(Result result) {
        Sketch sketch = Sketch.of(result, "calibration", "bin", "risk", "incidence", "conf_low", "conf_high");
        return new Chart(
                        "Calibration",
                        sketch,
                        Axis.fromZero("Predicted risk"),
                        Axis.fromZero("Observed incidence"),
                        series -> withBars(series, "risk", "incidence"))
                .panelPer("time")
                .guide(Chart.Guide.DIAGONAL)
                .note(BARS)
                .figure("calibration");
    }

    /** The scores over the horizons. Those that compare pairs have a plot of their own. */
    static List<Figure> scores(Result result) {
        Table table = result.forPlots(SCORES).orElseGet(() -> result.get("scores"));
        List<String> keys =
                new ArrayList<>(table.columns().subList(0, table.columns().indexOf("time")));
        keys.add("measure");
        Sketch all = Sketch.of(table, result, keys, List.of("time", "estimate", "conf_low", "conf_high"));
        return Stream.concat(
                        chart(result, "Discrimination", all, Set.of("harrell", "uno", "auc"))
                                .map(chart -> (keys.size() == 1 ? chart.apart() : chart.panelPer("measure"))
                                        .figure("discrimination"))
                                .stream(),
                        chart(result, "Prediction error", all, Set.of("brier", "scaled-brier", "observed-expected"))
                                .map(chart -> chart.apart().figure("prediction-error"))
                                .stream())
                .toList();
    }

    /** None if these measures have no estimates. */
    private static Optional<Chart> chart(Result result, String title, Sketch all, Set<String> measures) {
        List<Sketch.Series> chosen = all.series().stream()
                .filter(series -> measures.contains(series.key().get(all.keys().size() - 1))
                        && Arrays.stream(series.get("estimate")).anyMatch(Double::isFinite))
                .toList();
        return chosen.isEmpty()
                ? Optional.empty()
                : Optional.of(new Chart(
                                title,
                                new Sketch(all.keys(), chosen, all.cut()),
                                Axis.fromZero(Axis.timeLabel(result)),
                                Axis.free("Score up to that time"),
                                series -> withBars(series, "time", "estimate"))
                        .note(BARS));
    }

    private static List<Trace> withBars(Sketch.Series series, String x, String y) {
        return List.of(
                new Trace(Trace.Kind.BARS, series.get(x), series.get("conf_low"), series.get("conf_high")),
                Trace.of(Trace.Kind.LINE, series.get(x), series.get(y)),
                Trace.of(Trace.Kind.POINTS, series.get(x), series.get(y)));
    }
}
