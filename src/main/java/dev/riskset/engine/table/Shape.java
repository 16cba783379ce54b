package dev.riskset.engine.table;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns of a result table. Immutable: each method returns a longer shape. */
@Internal
public final class Shape implements Serializable {
    /** No columns. */
    public static final Shape EMPTY = new Shape(List.of());

    /** The types in which rows are built. A column of another type is cast when it becomes a DataFrame. */
    private enum Carrier {
        DOUBLE,
        LONG,
        BOOLEAN,
        STRING;

        static Carrier of(DataType type) {
            return switch (type.typeName()) {
                case "double", "float" -> DOUBLE;
                case "long", "integer", "short", "byte" -> LONG;
                case "boolean" -> BOOLEAN;
                default -> STRING;
            };
        }
    }

    private final List<StructField> fields;
    private final Carrier[] carriers;

    private Shape(List<StructField> fields) {
        this.fields = fields;
        this.carriers =
                fields.stream().map(field -> Carrier.of(field.dataType())).toArray(Carrier[]::new);
    }

    public static Shape of(StructType schema) {
        return new Shape(List.of(schema.fields()));
    }

    public Shape numbers(String... names) {
        return and(DataTypes.DoubleType, names);
    }

    public Shape wholes(String... names) {
        return and(DataTypes.LongType, names);
    }

    public Shape texts(String... names) {
        return and(DataTypes.StringType, names);
    }

    public Shape flags(String... names) {
        return and(DataTypes.BooleanType, names);
    }

    /** These columns, then some of any type. */
    public Shape and(DataType type, String... names) {
        return and(new Shape(Stream.of(names)
                .map(name -> DataTypes.createStructField(name, type, true))
                .toList()));
    }

    /** These columns, then those. */
    public Shape and(Shape more) {
        List<StructField> all = new ArrayList<>(fields);
        for (StructField field : more.fields) {
            if (all.stream().anyMatch(earlier -> earlier.name().equalsIgnoreCase(field.name()))) {
                throw new InputException("the grouping column '" + field.name()
                        + "' is listed twice or has the name of a result column; rename it in the input");
            }
            all.add(field);
        }
        return new Shape(all);
    }

    public List<String> names() {
        return fields.stream().map(StructField::name).toList();
    }

    public StructType schema() {
        return DataTypes.createStructType(fields);
    }

    /** A DataFrame's columns, then these. */
    public StructType appendTo(StructType schema) {
        return new StructType(
                Stream.concat(Stream.of(schema.fields()), fields.stream()).toArray(StructField[]::new));
    }

    /**
     * A row. A {@link Key} or an array fills a column per element, {@link ConfLimits} two, an {@link Estimate} three, and a {@link
     * ChiSquare} the statistic, df and p-value. NaN and infinity become null.
     */
    public Row row(@Nullable Object... values) {
        Object[] cells = new Object[carriers.length];
        int at = fill(cells, 0, values);
        if (at != cells.length) {
            throw new IllegalStateException(at + " values for the columns " + names());
        }
        return RowFactory.create(cells);
    }

    private int fill(Object[] cells, int from, @Nullable Object[] values) {
        int at = from;
        for (Object value : values) {
            if (value instanceof Key key) {
                for (int i = 0; i < key.size(); i++) {
                    put(cells, at++, key.get(i));
                }
            } else if (value instanceof ConfLimits limits) {
                put(cells, at++, limits.low());
                put(cells, at++, limits.high());
            } else if (value instanceof Estimate estimate) {
                at = fill(cells, at, new Object[] {estimate.value(), estimate.limits()});
            } else if (value instanceof ChiSquare test) {
                at = fill(cells, at, new Object[] {test.df() > 0 ? test.statistic() : null, test.df(), test.pValue()});
            } else if (value instanceof double[] numbers) {
                for (double number : numbers) {
                    put(cells, at++, number);
                }
            } else if (value instanceof Object[] more) {
                at = fill(cells, at, more);
            } else {
                put(cells, at++, value);
            }
        }
        return at;
    }

    private void put(Object[] cells, int at, @Nullable Object value) {
        if (value == null || (value instanceof Double x && !Double.isFinite(x))) {
            return;
        }
        cells[at] = switch (carriers[at]) {
            case DOUBLE -> value instanceof Double ? value : (Object) ((Number) value).doubleValue();
            case LONG -> ((Number) value).longValue();
            case BOOLEAN -> value;
            case STRING -> Words.value(value);
        };
    }

    /** A DataFrame's columns, then these as {@link #row} makes them. */
    public StructType appendCarriedTo(StructType schema) {
        return new StructType(
                Stream.concat(Stream.of(schema.fields()), Stream.of(carried().fields()))
                        .toArray(StructField[]::new));
    }

    /** The schema of what {@link #row} makes. */
    StructType carried() {
        StructType schema = new StructType();
        for (int j = 0; j < carriers.length; j++) {
            schema = schema.add(fields.get(j).name(), Words.label(carriers[j]));
        }
        return schema;
    }

    /** Gives carried rows their declared types. */
    Dataset<Row> cast(Dataset<Row> carried) {
        if (carried().equals(schema())) {
            return carried;
        }
        return carried.select(fields.stream()
                .map(field -> column(field.name()).cast(field.dataType()).as(field.name()))
                .toArray(Column[]::new));
    }

    /** The column of this name, whatever characters it holds. */
    public static Column column(String name) {
        return functions.col(Words.backticked(name));
    }
}
