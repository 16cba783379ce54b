package dev.riskset.chart;

import dev.riskset.engine.table.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Cuts a large table down in Spark, to the first and last row of each narrow stretch of its first column. The stretches are
 * narrow on a linear and on a logarithmic axis, and start at every round number at which an axis could have a tick.
 */
final class Thinning {
    private static final int LOG_STRETCHES = 100;

    private Thinning() {}

    /** For each point its keys, its columns, and {@link Sketch#ROWS} and {@link Sketch#TOTAL}. Two passes. */
    static Stream<List<Object>> of(Dataset<Row> table, List<String> keyNames, List<String> columns) {
        Column[] keys = named(keyNames.size(), "key");
        Column[] values = named(columns.size(), "value");
        Column x = values[0];
        Dataset<Row> rows = table.select(Stream.concat(
                                keyNames.stream().map(Shape::column),
                                columns.stream().map(name -> Shape.column(name).cast("double")))
                        .toArray(Column[]::new))
                .toDF(Stream.concat(Stream.of(keys), Stream.of(values))
                        .map(Column::toString)
                        .toArray(String[]::new))
                .where(x.isNotNull().and(values[values.length - 1].isNotNull()));
        Column[] order = Stream.of(keys).map(Column::asc_nulls_last).toArray(Column[]::new);

        Dataset<Row> spans =
                rows.groupBy(keys).agg(functions.max(functions.abs(x)), functions.min(functions.when(x.gt(0), x)));
        List<Row> series = (keys.length == 0 ? spans : spans.orderBy(order)).takeAsList(Sketch.MOST_SERIES + 1);
        double largest = ends(series, keys.length).max().orElse(0) + Double.MIN_NORMAL;
        double least = ends(series, keys.length + 1).min().orElse(largest);
        Column linear = functions.floor(x.divide(stretch(largest)).plus(1e-9));
        Column log = functions.floor(functions
                .log(functions.greatest(x, functions.lit(least)))
                .multiply(LOG_STRETCHES / Math.max(1, Math.log(largest / least))));

        List<Column> sums = new ArrayList<>();
        Stream.of(values).forEach(value -> sums.add(functions.min_by(value, x)));
        sums.addAll(List.of(functions.count(x), functions.sum(values[values.length - 1])));
        Stream.of(values).forEach(value -> sums.add(functions.max_by(value, x)));
        Dataset<Row> stretches = rows.where(
                        series.size() > Sketch.MOST_SERIES
                                ? upTo(series.get(Sketch.MOST_SERIES), keys)
                                : functions.lit(true))
                .groupBy(ArrayUtils.addAll(keys, linear.as("linear"), log.as("log")))
                .agg(sums.get(0), sums.stream().skip(1).toArray(Column[]::new))
                .drop("linear", "log");
        int last = keys.length + values.length + 2;
        return (keys.length == 0 ? stretches : stretches.coalesce(1).sortWithinPartitions(order))
                .collectAsList().stream().flatMap(row -> {
                    List<Object> closing = cells(row, 0, keys.length);
                    closing.addAll(cells(row, last, row.size()));
                    closing.addAll(List.of(0, 0));
                    return Stream.of(cells(row, 0, last), closing);
                });
    }

    /** The width of a stretch on a linear axis that reaches so far. */
    static double stretch(double largest) {
        return Math.pow(10, Math.floor(Math.log10(largest)) - 2);
    }

    /** Whether a row's keys sort no later than these, with missing ones last. */
    private static Column upTo(Row bound, Column[] keys) {
        Column within = functions.lit(true);
        for (int j = keys.length - 1; j >= 0; j--) {
            Column level = functions.lit(bound.get(j));
            Column before = bound.isNullAt(j) ? keys[j].isNotNull() : keys[j].lt(level);
            within = before.or(keys[j].eqNullSafe(level).and(within));
        }
        return within;
    }

    private static Column[] named(int count, String prefix) {
        return IntStream.range(0, count)
                .mapToObj(j -> functions.col(prefix + j))
                .toArray(Column[]::new);
    }

    private static DoubleStream ends(List<Row> series, int column) {
        return series.stream().filter(row -> !row.isNullAt(column)).mapToDouble(row -> row.getDouble(column));
    }

    private static List<Object> cells(Row row, int from, int to) {
        return IntStream.range(from, to).mapToObj(row::get).collect(Collectors.toCollection(ArrayList::new));
    }
}
