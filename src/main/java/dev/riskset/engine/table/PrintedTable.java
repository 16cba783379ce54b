package dev.riskset.engine.table;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a table, rounded for reading.
 *
 * @param cut whether the table has more rows
 */
@Internal
public record PrintedTable(List<Cells> cells, boolean cut) {
    public static final int HEADLINE_ROWS = 40;
    public static final int MOST_ROWS = 500;

    /** Begins a cell that belongs under an earlier one. */
    public static final String INDENT = "  ";

    private static final int DIGITS = 5;

    /** Below this, a tail's area loses its digits and then underflows to 0. */
    private static final double SMALLEST_P = 1e-300;

    /** One column. */
    public record Cells(String name, boolean isText, List<String> values) {}

    public static PrintedTable of(Table table, SparkSession spark, int limit) {
        List<Row> all =
                table.rowsInDriver().orElseGet(() -> table.toFrame(spark).takeAsList(limit + 1));
        List<Row> rows = all.subList(0, Math.min(limit, all.size()));
        List<Cells> cells = new ArrayList<>();
        for (String name : table.columns()) {
            int column = cells.size();
            List<Object> values = rows.stream().map(row -> row.get(column)).toList();
            int decimals = decimals(values);
            cells.add(new Cells(
                    name,
                    values.stream().anyMatch(String.class::isInstance),
                    values.stream()
                            .map(value -> name.startsWith("p_value") && value instanceof Double p
                                    ? pValue(p)
                                    : cell(value, decimals))
                            .toList()));
        }
        return new PrintedTable(cells, all.size() > limit);
    }

    public List<String> columns() {
        return cells.stream().map(Cells::name).toList();
    }

    public int rows() {
        return cells.isEmpty() ? 0 : cells.get(0).values.size();
    }

    /** Whether a column has no value. */
    public boolean isEmpty(String name) {
        return cells.get(columns().indexOf(name)).values.stream().allMatch(String::isEmpty);
    }

    /** Without these columns, and without empty ones. */
    public PrintedTable without(Set<String> names) {
        return new PrintedTable(
                cells.stream()
                        .filter(column -> !names.contains(column.name) && !isEmpty(column.name))
                        .toList(),
                cut);
    }

    /** With the columns after this one set as figures, though they hold text. */
    public PrintedTable asFiguresAfter(String name) {
        int last = columns().indexOf(name);
        return new PrintedTable(
                Stream.concat(
                                cells.stream().limit(last + 1L),
                                cells.stream()
                                        .skip(last + 1L)
                                        .map(column -> new Cells(column.name, false, column.values)))
                        .toList(),
                cut);
    }

    /** A p-value to four decimals, or a small one to two digits. It is never 0. */
    public static String pValue(double p) {
        return p < SMALLEST_P ? "<1e-300" : String.format(Locale.ROOT, p < 0.001 ? "%.1e" : "%.4f", p);
    }

    /** In aligned columns. */
    public String text() {
        List<StringJoiner> lines =
                Stream.generate(() -> new StringJoiner("  ")).limit(rows() + 1L).toList();
        for (Cells column : cells) {
            List<String> all = Stream.concat(Stream.of(column.name), column.values.stream())
                    .toList();
            int width = all.stream().mapToInt(String::length).max().orElse(0);
            IntStream.range(0, all.size())
                    .forEach(i -> lines.get(i)
                            .add(
                                    column.isText
                                            ? StringUtils.rightPad(all.get(i), width)
                                            : StringUtils.leftPad(all.get(i), width)));
        }
        return lines.stream()
                        .map(line -> line.toString().stripTrailing() + "\n")
                        .collect(Collectors.joining())
                + (cut ? "(the first " + rows() + " rows)\n" : "");
    }

    /** One count for a column, so that its points line up: enough for the smallest value, within reason for the largest. */
    private static int decimals(List<Object> values) {
        double[] sizes = values.stream()
                .filter(Double.class::isInstance)
                .mapToDouble(value -> Math.abs((Double) value))
                .filter(size -> size > 0 && Double.isFinite(size))
                .toArray();
        int beforePoint = (int)
                Math.max(1, 1 + Math.floor(Math.log10(Arrays.stream(sizes).max().orElse(1))));
        int needed = Arrays.stream(sizes)
                .mapToInt(size -> BigDecimal.valueOf(size)
                        .round(new MathContext(Math.max(DIGITS, beforePoint)))
                        .stripTrailingZeros()
                        .scale())
                .max()
                .orElse(0);
        return Math.max(0, Math.min(needed, DIGITS + 1 - beforePoint));
    }

    private static String cell(@Nullable Object value, int decimals) {
        if (!(value instanceof Double x)) {
            return Words.value(value);
        }
        if (x == 0) {
            return "0";
        }
        boolean tiny = Math.abs(x) < Math.min(1, Math.pow(10, 1 - decimals))
                && BigDecimal.valueOf(x).scale() > decimals;
        return String.format(Locale.ROOT, tiny || Math.abs(x) >= 1e15 ? "%.2e" : "%." + decimals + "f", x);
    }
}
