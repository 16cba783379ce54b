package dev.riskset.engine.rdd;

import dev.riskset.engine.block.Field;
import dev.riskset.numeric.Floats;
import dev.riskset.numeric.Vectors;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;

/** How Spark holds a column inside, and how to copy it into the array of a {@link Field.Form}. */
enum CellType {
    DOUBLE,
    FLOAT,
    LONG,
    INT,
    SHORT,
    BYTE,
    BOOLEAN,
    STRING;

    static CellType of(DataType type) {
        return switch (type.typeName()) {
            case "double" -> DOUBLE;
            case "float" -> FLOAT;
            case "long" -> LONG;
            case "integer", "date" -> INT;
            case "short" -> SHORT;
            case "byte" -> BYTE;
            case "boolean" -> BOOLEAN;
            default -> STRING;
        };
    }

    void copy(InternalRow row, int column, Object cells, int at, Decoder decoder) {
        boolean absent = row.isNullAt(column);
        if (cells instanceof double[] numbers) {
            numbers[at] = absent ? Double.NaN : number(row, column);
        } else if (cells instanceof long[] wholes) {
            wholes[at] = absent ? Field.NULL : whole(row, column);
        } else if (!absent) {
            ((String[]) cells)[at] = decoder.decode(row.getUTF8String(column));
        }
    }

    /** Some cells of a batch, in the array of a form. The rows increase, and there is at least one. */
    Object read(ColumnVector vector, int[] rows, Field.Form form) {
        if (this == DOUBLE && !vector.hasNull()) {
            return rows[rows.length - 1] - rows[0] < rows.length
                    ? vector.getDoubles(rows[0], rows.length)
                    : Vectors.select(vector.getDoubles(0, rows[rows.length - 1] + 1), rows);
        }
        Object cells = form.allocate(rows.length);
        copy(vector, rows, cells);
        return cells;
    }

    private void copy(ColumnVector vector, int[] rows, Object cells) {
        boolean nulls = vector.hasNull();
        if (cells instanceof double[] numbers) {
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = nulls && vector.isNullAt(rows[i]) ? Double.NaN : number(vector, rows[i]);
            }
        } else if (cells instanceof long[] wholes) {
            for (int i = 0; i < wholes.length; i++) {
                wholes[i] = nulls && vector.isNullAt(rows[i]) ? Field.NULL : whole(vector, rows[i]);
            }
        } else {
            copyTexts(vector, rows, (String[]) cells);
        }
    }

    private static void copyTexts(ColumnVector vector, int[] rows, String[] texts) {
        if (vector instanceof WritableColumnVector own && own.hasDictionary()) {
            copyCoded(own, rows, texts);
            return;
        }
        Decoder decoder = new Decoder();
        for (int i = 0; i < texts.length; i++) {
            if (!vector.isNullAt(rows[i])) {
                texts[i] = decoder.decode(vector.getUTF8String(rows[i]));
            }
        }
    }

    /** Decodes each entry of a file's dictionary once, rather than each cell. */
    private static void copyCoded(WritableColumnVector vector, int[] rows, String[] texts) {
        int[] ids = vector.getDictionaryIds().getInts(0, rows[rows.length - 1] + 1);
        boolean nulls = vector.hasNull();
        String[] decoded = new String[texts.length];
        for (int i = 0; i < texts.length; i++) {
            if (!nulls || !vector.isNullAt(rows[i])) {
                int id = ids[rows[i]];
                texts[i] = id < decoded.length && decoded[id] != null
                        ? decoded[id]
                        : vector.getUTF8String(rows[i]).toString();
                if (id < decoded.length) {
                    decoded[id] = texts[i];
                }
            }
        }
    }

    private double number(InternalRow row, int column) {
        return this == DOUBLE
                ? row.getDouble(column)
                : this == FLOAT ? Floats.widen(row.getFloat(column)) : (double) whole(row, column);
    }

    private double number(ColumnVector vector, int row) {
        return this == DOUBLE
                ? vector.getDouble(row)
                : this == FLOAT ? Floats.widen(vector.getFloat(row)) : (double) whole(vector, row);
    }

    private long whole(InternalRow row, int column) {
        return switch (this) {
            case INT -> row.getInt(column);
            case SHORT -> row.getShort(column);
            case BYTE -> row.getByte(column);
            case BOOLEAN -> row.getBoolean(column) ? 1 : 0;
            default -> row.getLong(column);
        };
    }

    private long whole(ColumnVector vector, int row) {
        return switch (this) {
            case INT -> vector.getInt(row);
            case SHORT -> vector.getShort(row);
            case BYTE -> vector.getByte(row);
            case BOOLEAN -> vector.getBoolean(row) ? 1 : 0;
            default -> vector.getLong(row);
        };
    }
}
