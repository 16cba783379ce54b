package dev.riskset.cox;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.curves.PValue;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;

/** The plot by which proportional hazards are checked: each coefficient over time, in a panel of its own. */
final class SchoenfeldPlot {
    private static final int MOST_PANELS = 12;
    private static final int TREND_BINS = 10;

    private SchoenfeldPlot() {}

    /** For a result with residuals, unless its table {@code ph_curve} brings the plot already. */
    static List<Figure> withResiduals(Result result) {
        if (result.tableNames().contains("ph_curve")) {
            return List.of();
        }
        return result.forPlots("ph_curve").isPresent() ? ofCurves(result) : List.of(ofResiduals(result));
    }

    /** None if no group has two event times. */
    static List<Figure> ofCurves(Result result) {
        TermCells curves = cells(result, "ph_curve").orElseThrow();
        Map<Key, Map<String, Double>> tests =
                cells(result, "ph_test").map(own -> own.byTerm("p_value")).orElse(Map.of());
        Map<Key, Map<String, Double>> constants =
                cells(result, "coefficients").map(own -> own.byTerm("estimate")).orElse(Map.of());
        Map<Key, Double> pValues = new LinkedHashMap<>();
        Function<Row, Key> panel = row -> curves.group(row).concat(new Key(curves.term(row)));
        curves.rows()
                .forEach(row -> pValues.computeIfAbsent(
                        panel.apply(row),
                        first -> pValue(tests.getOrDefault(curves.group(row), Map.of()), curves.term(row))));
        if (pValues.isEmpty()) {
            return List.of();
        }
        Map<Key, Double> shown = pValues.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(MOST_PANELS)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        List<String> keys =
                Stream.concat(curves.byColumns().stream(), Stream.of("term")).toList();
        List<String> read = List.of("time", "estimate", "conf_low", "conf_high");
        List<String> columns =
                Stream.concat(read.stream(), Stream.of("constant", "p_value")).toList();
        Table table = Table.of(
                Shape.EMPTY.texts(keys.toArray(String[]::new)).numbers(columns.toArray(String[]::new)),
                rows -> curves.rows().stream()
                        .filter(row -> shown.containsKey(panel.apply(row)))
                        .forEach(row -> rows.add(
                                panel.apply(row),
                                read.stream()
                                        .mapToDouble(column -> curves.number(row, column))
                                        .toArray(),
                                constants
                                        .getOrDefault(curves.group(row), Map.of())
                                        .get(curves.term(row)),
                                shown.get(panel.apply(row)))));
        Chart chart = new Chart(
                        "Coefficients over time",
                        Sketch.of(table, result, keys, columns),
                        timeAxis(result),
                        Axis.free("Log hazard ratio"),
                        SchoenfeldPlot::traces)
                .apart()
                .afterTitles(PValue::after)
                .note("Line: smoothed scaled Schoenfeld residuals. Dashes: the model's constant coefficient.")
                .note("p: the test of proportional hazards, of all the terms of a covariate together.");
        if (pValues.size() > MOST_PANELS) {
            chart.note("Of " + Words.count(pValues.size(), "curve") + ", the " + MOST_PANELS
                    + " with the smallest p are shown.");
        }
        return List.of(chart.figure("schoenfeld"));
    }

    private static Optional<TermCells> cells(Result result, String name) {
        return (result.tableNames().contains(name) ? Optional.of(result.get(name)) : result.forPlots(name))
                .map(table -> TermCells.of(result, table));
    }

    /** That of the term's covariate. A term's name is its covariate's, with a level after each factor in it. */
    private static double pValue(Map<String, Double> tests, String term) {
        if (tests.containsKey(term)) {
            return tests.get(term);
        }
        return tests.entrySet().stream()
                .filter(test -> term.matches(Stream.of(test.getKey().split(":", -1))
                        .map(variable -> Pattern.quote(variable) + "(=(?s:.*))?")
                        .collect(Collectors.joining(":"))))
                .max(Comparator.comparingInt(test -> test.getKey().length()))
                .map(Map.Entry::getValue)
                .orElse(Double.NaN);
    }

    private static List<Trace> traces(Sketch.Series series) {
        double[] time = series.get("time");
        double[] undrawn = series.map("time", any -> Double.NaN);
        return List.of(
                new Trace(Trace.Kind.BAND, time, series.get("conf_low"), series.get("conf_high")),
                // A chart may cut a band off but never a line, so two that are not drawn make room for the band.
                new Trace(Trace.Kind.LINE, time, series.get("conf_low"), undrawn),
                new Trace(Trace.Kind.LINE, time, series.get("conf_high"), undrawn),
                Trace.of(Trace.Kind.DASHED, time, series.get("constant")),
                Trace.of(Trace.Kind.LINE, time, series.get("estimate")));
    }

    private static Axis timeAxis(Result result) {
        String label = Axis.timeLabel(result);
        return result.options().has(HasFollowUp.ENTRY) ? Axis.free(label) : Axis.fromZero(label);
    }

    /** For a model saved without its curves. Single residuals are left out, since their outliers would set the axis. */
    private static Figure ofResiduals(Result result) {
        Table table = result.get("term_residuals");
        List<String> keys =
                new ArrayList<>(table.columns().subList(0, table.columns().indexOf("id")));
        keys.add("term");
        Sketch sketch = Sketch.of(table, result, keys, List.of("time", "scaled_schoenfeld"));
        return new Chart(
                        "Scaled Schoenfeld residuals",
                        sketch,
                        timeAxis(result),
                        Axis.free("Change of the coefficient"),
                        series -> List.of(trend(series)))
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
