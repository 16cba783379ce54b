package dev.riskset.cli;

import dev.riskset.engine.Words;
import dev.riskset.engine.table.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** A table in aligned columns, rounded for reading. */
final class PrintedTable {
    static final int HEADLINE_ROWS = 40;
    static final int MOST_ROWS = 500;

    private static final int DIGITS = 5;

    private PrintedTable() {}

    static String of(String title, Table table, SparkSession spark, int limit) {
        List<Row> all =
                table.rowsInDriver().orElseGet(() -> table.toFrame(spark).takeAsList(limit + 1));
        List<Row> rows = all.subList(0, Math.min(limit, all.size()));
        List<StringJoiner> lines = Stream.generate(() -> new StringJoiner("  "))
                .limit(rows.size() + 1L)
                .toList();
        for (int j = 0; j < table.columns().size(); j++) {
            int column = j;
            List<Object> values = rows.stream().map(row -> row.get(column)).toList();
            int decimals = decimals(values);
            List<String> cells = Stream.concat(
                            Stream.of(table.columns().get(j)), values.stream().map(value -> cell(value, decimals)))
                    .toList();
            int width =
                    Math.max(1, cells.stream().mapToInt(String::length).max().orElse(0));
            String alignment = values.stream().anyMatch(String.class::isInstance) ? "%-" : "%";
            IntStream.range(0, cells.size())
                    .forEach(i -> lines.get(i).add(String.format(alignment + width + "s", cells.get(i))));
        }
        String more = all.size() > limit ? "(the first " + limit + " rows; the table in output has all)\n" : "";
        return title + "\n"
                + lines.stream()
                        .map(line -> line.toString().stripTrailing() + "\n")
                        .collect(Collectors.joining()) + more;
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
