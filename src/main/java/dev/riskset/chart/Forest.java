package dev.riskset.chart;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.PlotLabels;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;

/** Ratios or differences with their confidence limits, a row each. */
@Internal
public final class Forest {
    private static final List<String> RATIO = ForestScale.RATIO.columns();

    private Forest() {}

    /** The plot of a regression's table {@code coefficients}, with reference rows and counts if it has {@code level_counts}. */
    public static List<Figure> ofTerms(Result result, String axis) {
        return ofTerms(result, ForestScale.RATIO, axis);
    }

    /** The same for coefficients that are differences. */
    public static List<Figure> ofDifferences(Result result, String axis) {
        return ofTerms(result, ForestScale.DIFFERENCE, axis);
    }

    private static List<Figure> ofTerms(Result result, ForestScale scale, String axis) {
        ForestTerms terms = new ForestTerms(result, scale);
        return terms.hasEffects() ? figure("forest", result, scale, axis, terms::sections) : List.of();
    }

    /** The plot of a table's columns {@code ratio}, {@code ratio_conf_low} and {@code ratio_conf_high}; see {@link #of}. */
    public static List<Figure> ofRatios(Result result, String name, String firstValue, String axis, String... skipped) {
        return of(result, name, firstValue, RATIO, axis, skipped);
    }

    /**
     * The plot of a table whose rows are named by the columns before {@code firstValue}; none if it has no ratio. With several such
     * columns, the last heads the rows, so that one term's ratios stand together.
     *
     * @param ratio the columns of the ratio and its two limits
     * @param skipped the names of rows that hold no ratio
     */
    public static List<Figure> of(
            Result result, String name, String firstValue, List<String> ratio, String axis, String... skipped) {
        return named("forest", result, name, firstValue, ratio, axis, skipped);
    }

    /** The plot of the ratios at the levels of a column, under a name of its own. */
    public static List<Figure> ofLevels(
            Result result, String table, String firstValue, String plot, String axis, String column) {
        return named(plot, result, table, firstValue, RATIO, "Along " + column + ": " + StringUtils.uncapitalize(axis));
    }

    private static List<Figure> named(
            String plot,
            Result result,
            String name,
            String firstValue,
            List<String> ratio,
            String axis,
            String... skipped) {
        List<String> columns = result.get(name).columns();
        int keys = columns.indexOf(firstValue);
        if (keys < 1 || !columns.containsAll(ratio)) {
            return List.of();
        }
        int[] places = ratio.stream().mapToInt(columns::indexOf).toArray();
        List<Row> rows =
                PlotOrder.sorted(rows(result, name), columns.subList(0, keys), row -> key(row, keys), result.options())
                        .stream()
                        .filter(row -> Sketch.number(row.get(places[0])) >= 0
                                && Stream.of(skipped).noneMatch(key(row, keys)::contains))
                        .toList();
        int heading = keys == 1 ? -1 : columns.contains("term") ? columns.indexOf("term") : keys - 1;
        return rows.isEmpty()
                ? List.of()
                : figure(plot, result, ForestScale.RATIO, axis, labels -> {
                    Map<String, List<ForestPage.Entry>> sections = new LinkedHashMap<>();
                    for (Row row : rows) {
                        List<String> key = key(row, keys);
                        String label = IntStream.range(0, keys)
                                .filter(j -> j != heading)
                                .mapToObj(j -> (keys == 1 ? "" : labels.variable(columns.get(j)) + ": ")
                                        + labels.level(columns.get(j), key.get(j)))
                                .collect(Collectors.joining(", "));
                        sections.computeIfAbsent(
                                        heading < 0 ? "" : labels.level(columns.get(heading), key.get(heading)),
                                        first -> new ArrayList<>())
                                .add(new ForestPage.Entry(
                                        label, Optional.of(ratio(row, places)), Double.NaN, ForestPage.Count.NONE));
                    }
                    return sections.entrySet().stream()
                            .map(own -> new ForestPage.Section(own.getKey(), own.getValue()))
                            .toList();
                });
    }

    /** A table's rows, or far more of them than a plot shows. */
    static List<Row> rows(Result result, String name) {
        Table table = result.get(name);
        return table.rowsInDriver()
                .orElseGet(() -> table.toFrame(result.spark()).takeAsList(100 * ForestPage.MOST_ROWS));
    }

    /** The levels in a row's first so many columns. */
    static List<String> key(Row row, int columns) {
        return IntStream.range(0, columns)
                .mapToObj(j -> Sketch.label(row.get(j)))
                .toList();
    }

    /** From the columns of a ratio and its two limits. */
    static Estimate ratio(Row row, int... places) {
        return new Estimate(
                Sketch.number(row.get(places[0])),
                new ConfLimits(Sketch.number(row.get(places[1])), Sketch.number(row.get(places[2]))));
    }

    private static List<Figure> figure(
            String plot,
            Result result,
            ForestScale scale,
            String axis,
            Function<PlotLabels, List<ForestPage.Section>> sections) {
        String level = Words.number(Math.rint(1000 * result.options().value(HasRows.CONF_LEVEL)) / 10) + "% limits";
        return List.of(new Figure(
                plot, axis, style -> new ForestPage(sections.apply(style.labels()), scale, axis, style).draw(level)));
    }
}
