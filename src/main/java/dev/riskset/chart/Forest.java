package dev.riskset.chart;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;

/** Ratios with their confidence limits, a row each, on a logarithmic axis. */
@Internal
public final class Forest {
    private static final int MOST_ROWS = 150;
    private static final double ROW = 19;
    private static final double WIDTH = 760;

    /** Beyond this a ratio has usually run off to infinity, and must not squeeze the others. */
    private static final double FARTHEST = 1e3;

    /** A row, under a heading that may be empty. */
    private record Entry(String heading, String label, double ratio, double low, double high) {}

    private Forest() {}

    /** The plot of a table's columns {@code ratio}, {@code ratio_conf_low} and {@code ratio_conf_high}; see {@link #of}. */
    public static List<Figure> ofRatios(Result result, String name, String firstValue, String axis, String... skipped) {
        return of(result, name, firstValue, List.of("ratio", "ratio_conf_low", "ratio_conf_high"), axis, skipped);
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
        Table table = result.get(name);
        List<String> columns = table.columns();
        int keys = columns.indexOf(firstValue);
        if (keys < 1 || !columns.containsAll(ratio)) {
            return List.of();
        }
        int[] places = ratio.stream().mapToInt(columns::indexOf).toArray();
        Map<String, List<Entry>> sections = new LinkedHashMap<>();
        List<Row> rows = table.rowsInDriver()
                .orElseGet(() -> table.toFrame(result.spark()).takeAsList(20 * MOST_ROWS));
        Function<Row, List<String>> labels = row ->
                IntStream.range(0, keys).mapToObj(j -> Sketch.label(row.get(j))).toList();
        for (Row row : PlotOrder.sorted(rows, columns.subList(0, keys), labels, result.options())) {
            List<String> key = labels.apply(row);

            double[] values = Arrays.stream(places)
                    .mapToDouble(j -> Sketch.number(row.get(j)))
                    .toArray();
            if (values[0] >= 0 && Stream.of(skipped).noneMatch(key::contains)) {
                int heading = keys == 1 ? -1 : columns.contains("term") ? columns.indexOf("term") : keys - 1;
                String label = IntStream.range(0, keys)
                        .filter(j -> j != heading)
                        .mapToObj(j -> (keys == 1 ? "" : columns.get(j) + ": ") + key.get(j))
                        .collect(Collectors.joining(", "));
                Entry entry = new Entry(heading < 0 ? "" : key.get(heading), label, values[0], values[1], values[2]);
                sections.computeIfAbsent(entry.heading, first -> new ArrayList<>())
                        .add(entry);
            }
        }
        List<Entry> entries = sections.values().stream().flatMap(List::stream).toList();
        String level = Words.number(Math.rint(1000 * result.options().value(HasRows.CONF_LEVEL)) / 10) + "% limits";
        return entries.isEmpty() ? List.of() : List.of(new Figure("forest", draw(entries, axis, level)));
    }

    private static String draw(List<Entry> all, String axis, String level) {
        List<Entry> entries = all.subList(0, Math.min(MOST_ROWS, all.size()));
        double labels = Math.min(
                270,
                entries.stream()
                        .mapToDouble(entry -> Svg.width(entry.label, 12))
                        .max()
                        .orElse(0));
        double left = 50 + Math.max(60, labels);
        double right = WIDTH - 200;
        Axis.Range range = Axis.log(axis)
                .over(DoubleStream.concat(
                        DoubleStream.of(0.95, 1.05),
                        entries.stream()
                                .flatMapToDouble(entry -> DoubleStream.of(entry.ratio, entry.low, entry.high))
                                .filter(value -> value > 1 / FARTHEST && value < FARTHEST)));
        DoubleUnaryOperator across = value -> left + (right - left) * range.share(Math.max(Double.MIN_NORMAL, value));
        double top = 44;
        double bottom = top
                + 6
                + ROW
                        * (entries.size()
                                + entries.stream()
                                        .map(Entry::heading)
                                        .filter(text -> !text.isEmpty())
                                        .distinct()
                                        .count());

        Svg svg = new Svg();
        svg.heading(16, 22, axis + "s", 15);
        svg.text(right + 16, top - 4, "Ratio (" + level + ")", 12, Svg.Anchor.START, Svg.FAINT);
        for (double tick : range.ticks(7)) {
            svg.line(across.applyAsDouble(tick), top, across.applyAsDouble(tick), bottom + 4, Svg.GRID, 1);
            svg.text(across.applyAsDouble(tick), bottom + 17, Axis.spell(tick, 6), 11, Svg.Anchor.MIDDLE, Svg.INK);
        }
        svg.line(across.applyAsDouble(1), top, across.applyAsDouble(1), bottom, Svg.FAINT, 1);
        svg.line(left, bottom, right, bottom, Svg.FAINT, 1);
        svg.text((left + right) / 2, bottom + 36, axis + " (log scale)", 13, Svg.Anchor.MIDDLE, Svg.INK);
        double down = top - ROW / 2 + 3;
        String heading = "";
        for (Entry entry : entries) {
            if (!entry.heading.equals(heading)) {
                heading = entry.heading;
                down += ROW;
                svg.heading(16, down + 4, Svg.fit(heading, 12, right), 12);
            }
            down += ROW;
            svg.text(
                    heading.isEmpty() ? 16 : 28,
                    down + 4,
                    Svg.fit(entry.label, 12, labels),
                    12,
                    Svg.Anchor.START,
                    Svg.INK);
            row(svg, entry, across, down);
            svg.text(right + 16, down + 4, figures(entry), 12, Svg.Anchor.START, Svg.INK);
        }
        if (all.size() > MOST_ROWS) {
            svg.text(16, bottom + 54, "Only the first " + MOST_ROWS + " are shown.", 11, Svg.Anchor.START, Svg.FAINT);
        }
        return svg.finish(axis + "s", WIDTH, bottom + (all.size() > MOST_ROWS ? 64 : 48));
    }

    private static void row(Svg svg, Entry entry, DoubleUnaryOperator across, double down) {
        if (entry.high >= entry.low) {
            svg.line(
                    across.applyAsDouble(entry.low),
                    down,
                    across.applyAsDouble(entry.high),
                    down,
                    Facets.colour(0),
                    1.6);
        }
        if (entry.ratio > 1 / FARTHEST && entry.ratio < FARTHEST) {
            double centre = across.applyAsDouble(entry.ratio);
            svg.line(centre - 3.5, down, centre + 3.5, down, Facets.colour(0), 7);
        }
    }

    /** With enough decimals to tell the limits apart. */
    private static String figures(Entry entry) {
        double spread = entry.high - entry.low;
        int decimals = spread > 0 ? (int) Math.max(2, Math.min(4, 1 - Math.floor(Math.log10(spread)))) : 2;
        DoubleFunction<String> spell = value -> value >= 0.01 && value < 100
                ? String.format(Locale.ROOT, "%." + decimals + "f", value)
                : Axis.spell(value, 3);
        return spell.apply(entry.ratio) + " (" + spell.apply(entry.low) + " to " + spell.apply(entry.high) + ")";
    }
}
