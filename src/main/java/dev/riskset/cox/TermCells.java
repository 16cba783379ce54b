package dev.riskset.cox;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;

/** The rows of a small table whose columns start with those of {@code by} and then {@code term}. */
record TermCells(List<String> columns, List<Row> rows) {
    static TermCells of(Result result, Table table) {
        return new TermCells(
                table.columns(),
                table.rowsInDriver()
                        .orElseGet(() -> table.toFrame(result.spark()).collectAsList()));
    }

    List<String> byColumns() {
        return columns.subList(0, columns.indexOf("term"));
    }

    Key group(Row row) {
        return new Key(
                IntStream.range(0, columns.indexOf("term")).mapToObj(row::get).toArray());
    }

    String term(Row row) {
        return row.getString(columns.indexOf("term"));
    }

    /** NaN for an empty cell. */
    double number(Row row, String column) {
        return row.get(columns.indexOf(column)) instanceof Number cell ? cell.doubleValue() : Double.NaN;
    }

    /** As in " with sex=F"; nothing without {@code by}. */
    String inGroup(Row row) {
        return IntStream.range(0, columns.indexOf("term"))
                .mapToObj(j -> (j == 0 ? " with " : " and ") + columns.get(j) + "="
                        + (row.isNullAt(j) ? "(missing)" : Words.value(row.get(j))))
                .collect(Collectors.joining());
    }

    /** A column's numbers by group and term. */
    Map<Key, Map<String, Double>> byTerm(String column) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        this::group,
                        Collectors.toMap(this::term, row -> number(row, column), (first, later) -> first)));
    }
}
