package dev.riskset.engine.table;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.pass.Chunks;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** A result table: rows in the driver if they are few, else a recipe that executors follow. */
@Internal
public final class Table {
    /** Above this, rows are made faster in executors. */
    private static final int DRIVER_ROWS = 20_000;

    private final List<String> columns;
    private final @Nullable List<Row> rows;
    private final Function<SparkSession, Dataset<Row>> frame;

    private Table(List<String> columns, @Nullable List<Row> rows, Function<SparkSession, Dataset<Row>> frame) {
        this.columns = columns;
        this.rows = rows;
        this.frame = frame;
    }

    /** Takes rows as {@link Shape#row} does. */
    @FunctionalInterface
    public interface Rows {
        void add(@Nullable Object... values);
    }

    /** A table of the rows that {@code filler} adds. */
    public static Table of(Shape shape, Consumer<Rows> filler) {
        List<Row> rows = new ArrayList<>();
        filler.accept(values -> rows.add(shape.row(values)));
        return local(shape, rows);
    }

    /** A table of the rows that {@code filler} adds for each group. */
    public static <V> Table of(Shape shape, Map<Key, V> groups, BiConsumer<V, Rows> filler) {
        return of(shape, rows -> groups.forEach((key, group) -> filler.accept(group, values -> rows.add(key, values))));
    }

    /** A table of the rows that each chunk makes with {@link Shape#row}; {@code size} is about how many in all. */
    public static <T extends Serializable> Table of(
            Shape shape, Chunks<T> chunks, long size, Fn<T, Iterator<Row>> rows) {
        if (chunks.isLocal() && size <= DRIVER_ROWS) {
            return local(
                    shape, Iterators.toList(Iterators.flatMap(chunks.collect().iterator(), rows)));
        }
        return new Table(shape.names(), null, spark -> shape.cast(chunks.toRows(spark, shape.carried(), rows)));
    }

    /** Tables of one shape, one after another. */
    public static Table concat(Shape shape, List<Table> parts) {
        if (parts.stream().allMatch(part -> part.rows != null)) {
            return local(
                    shape,
                    parts.stream()
                            .flatMap(part -> part.rowsInDriver().orElseThrow().stream())
                            .toList());
        }
        return new Table(
                shape.names(),
                null,
                spark -> parts.stream()
                        .map(part -> part.toFrame(spark))
                        .reduce(Dataset::union)
                        .orElseThrow());
    }

    /** A DataFrame as a table. */
    public static Table of(Dataset<Row> frame) {
        return new Table(List.of(frame.columns()), null, spark -> frame);
    }

    private static Table local(Shape shape, List<Row> rows) {
        return new Table(shape.names(), rows, spark -> shape.cast(spark.createDataFrame(rows, shape.carried())));
    }

    /** In the order of its first so many columns. {@code order} gives a column's levels in order, or none. */
    public Table sortedByFirst(Shape shape, int count, Function<String, List<String>> order) {
        List<List<String>> levels = columns.stream().limit(count).map(order).toList();
        if (rows != null) {
            return local(
                    shape,
                    rows.stream()
                            .sorted(Comparator.comparing(row -> IntStream.range(0, count)
                                    .mapToObj(j -> levels.get(j).isEmpty()
                                            ? new Key(row.get(j))
                                            : new Key(row.get(j)).rankedIn(levels.get(j)))
                                    .reduce(Key.ALL, Key::concat)))
                            .toList());
        }
        return new Table(
                columns,
                null,
                spark -> toFrame(spark)
                        .orderBy(IntStream.range(0, count)
                                .boxed()
                                .flatMap(j -> sortKeys(Shape.column(columns.get(j)), levels.get(j)))
                                .map(Column::asc_nulls_last)
                                .toArray(Column[]::new)));
    }

    private static Stream<Column> sortKeys(Column column, List<String> levels) {
        Column place = functions.array_position(functions.lit(levels.toArray(String[]::new)), column.cast("string"));
        return levels.isEmpty() ? Stream.of(column) : Stream.of(functions.when(place.gt(0), place), column);
    }

    public List<String> columns() {
        return columns;
    }

    /** The rows, if they can be had without Spark. */
    public Optional<List<Row>> rowsInDriver() {
        return Optional.ofNullable(rows);
    }

    /** As it is best written: rows from the driver make one file. */
    public Dataset<Row> toWrite(SparkSession spark) {
        return rows == null ? toFrame(spark) : toFrame(spark).coalesce(1);
    }

    public Dataset<Row> toFrame(SparkSession spark) {
        return frame.apply(spark);
    }
}
