package dev.riskset.histories;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The probabilities of all states, stacked, in a panel for each group. */
final class MultiStatePlot {
    /** The name under which the plot finds the probabilities at the landmark. */
    static final String STARTS = "starts";

    private static final List<String> COLUMNS = List.of("time", "probability");

    private MultiStatePlot() {}

    static List<Figure> stacked(Result result) {
        Sketch curves = Sketch.of(result, "curve", "time", "time", "probability");
        int by = curves.keys().size() - 1;
        Map<List<String>, Sketch.Series> starts =
                Sketch.of(result.forPlots(STARTS).orElseThrow(), result, curves.keys(), COLUMNS).series().stream()
                        .collect(Collectors.toMap(Sketch.Series::key, start -> start));
        Map<List<String>, Map<String, double[]>> groups = new LinkedHashMap<>();
        Set<String> states = new LinkedHashSet<>();
        for (Sketch.Series curve : curves.series()) {
            Sketch.Series start = starts.get(curve.key());
            if (start != null && !Double.isNaN(start.get("probability")[0])) {
                Map<String, double[]> layers =
                        groups.computeIfAbsent(curve.key().subList(0, by), first -> new HashMap<>());
                layers.put("time", curve.from(start.get("time")[0], "time"));
                layers.put(layer(curve.key().get(by)), curve.from(start.get("probability")[0], "probability"));
                states.add(curve.key().get(by));
            }
        }
        // A sketch that was cut short may lack some states of its last group.
        List<Sketch.Series> panels = groups.entrySet().stream()
                .limit(Math.max(0, groups.size() - (curves.cut() ? 1 : 0)))
                .map(group -> new Sketch.Series(group.getKey(), group.getValue()))
                .toList();
        if (panels.isEmpty()) {
            return List.of();
        }
        String time = Axis.timeLabel(result);
        return List.of(new Chart(
                        "Probability of being in each state",
                        new Sketch(curves.keys().subList(0, by), panels, curves.cut()),
                        result.options().value(MultiState.LANDMARK) > 0 ? Axis.free(time) : Axis.fromZero(time),
                        Axis.probability("Probability, stacked"),
                        panel -> Trace.stackedSteps(
                                panel.get("time"),
                                states.stream()
                                        .map(state -> panel.columns()
                                                .getOrDefault(layer(state), new double[panel.get("time").length]))
                                        .toList()))
                .layered("state", List.copyOf(states))
                .figure("state-probabilities"));
    }

    /** A state may be called time. */
    private static String layer(String state) {
        return "in " + state;
    }
}
