package dev.riskset.chart;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table that a plot needs, split into series and small enough for the driver.
 *
 * @param keys the columns whose combinations are the series
 * @param cut whether the table has more series
 */
@Internal
public record Sketch(List<String> keys, List<Series> series, boolean cut) {
    /** Among a series' columns: how many rows each point stands for, and their total of the last column asked for. */
    public static final String ROWS = "(rows)";

    public static final String TOTAL = "(total)";

    static final int MOST_SERIES = 200;

    private static final int FEW_ROWS = 20_000;

    /** One series, in the order of its first column. An empty cell is NaN. */
    public record Series(List<String> key, Map<String, double[]> columns) {
        public double[] get(String column) {
            return requireNonNull(columns.get(column), column);
        }

        public double[] map(String column, DoubleUnaryOperator function) {
            return Arrays.stream(get(column)).map(function).toArray();
        }

        /** A column after a first value. */
        public double[] from(double first, String column) {
            return ArrayUtils.insert(0, get(column), first);
        }

        /** The band of a step function, between {@code conf_low} and {@code conf_high} at each {@code time}. */
        public Trace stepBand() {
            return new Trace(Trace.Kind.STEP_BAND, get("time"), get("conf_low"), get("conf_high"));
        }

        /** A line through two columns. */
        public List<Trace> line(String x, String y) {
            return List.of(Trace.of(Trace.Kind.LINE, get(x), get(y)));
        }

        /** The same within a band. */
        public List<Trace> banded(String x, String y, String low, String high) {
            return List.of(
                    new Trace(Trace.Kind.BAND, get(x), get(low), get(high)), Trace.of(Trace.Kind.LINE, get(x), get(y)));
        }
    }

    /** The series are the combinations of the columns before {@code firstValue}. */
    public static Sketch of(Result result, String name, String firstValue, String... columns) {
        List<String> all = result.get(name).columns();
        return of(result.get(name), result, all.subList(0, all.indexOf(firstValue)), List.of(columns));
    }

    public static Sketch of(Table table, Result result, List<String> keys, List<String> columns) {
        SparkSession spark = result.spark();
        List<Row> rows =
                table.rowsInDriver().orElseGet(() -> table.toFrame(spark).takeAsList(FEW_ROWS + 1));
        int[] places = Stream.concat(keys.stream(), columns.stream())
                .mapToInt(table.columns()::indexOf)
                .toArray();
        Stream<List<Object>> points = table.rowsInDriver().isEmpty() && rows.size() > FEW_ROWS
                ? Thinning.of(table.toFrame(spark), keys, columns)
                : rows.stream()
                        .map(row -> Stream.concat(
                                        Arrays.stream(places).mapToObj(row::get),
                                        Stream.of(1, row.get(places[places.length - 1])))
                                .toList());
        List<String> names =
                Stream.concat(columns.stream(), Stream.of(ROWS, TOTAL)).toList();
        Map<List<String>, List<double[]>> grouped = new LinkedHashMap<>();
        points.forEach(point -> grouped.computeIfAbsent(
                        point.stream().limit(keys.size()).map(Sketch::label).toList(), first -> new ArrayList<>())
                .add(point.stream()
                        .skip(keys.size())
                        .mapToDouble(Sketch::number)
                        .toArray()));
        List<Series> series = new ArrayList<>();
        PlotOrder.sorted(grouped.entrySet(), keys, Map.Entry::getKey, result.options()).stream()
                .limit(MOST_SERIES)
                .forEach(own -> {
                    own.getValue().sort(Comparator.comparingDouble(point -> point[0]));
                    series.add(new Series(
                            own.getKey(),
                            IntStream.range(0, names.size())
                                    .boxed()
                                    .collect(Collectors.toMap(
                                            names::get,
                                            j -> own.getValue().stream()
                                                    .mapToDouble(point -> point[j])
                                                    .toArray()))));
                });
        return new Sketch(keys, series, grouped.size() > MOST_SERIES);
    }

    /** Whether some point stands for several rows. */
    boolean isThinned() {
        return series.stream()
                .flatMapToDouble(own -> Arrays.stream(own.columns.getOrDefault(ROWS, new double[0])))
                .anyMatch(rows -> rows > 1);
    }

    static String label(@Nullable Object level) {
        return level == null ? "(missing)" : Words.value(level);
    }

    static double number(@Nullable Object cell) {
        return cell instanceof Boolean flag ? (flag ? 1 : 0) : cell instanceof Number x ? x.doubleValue() : Double.NaN;
    }
}
