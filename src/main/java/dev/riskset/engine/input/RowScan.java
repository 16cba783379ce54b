package dev.riskset.engine.input;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.Packer;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Floats;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** Packs blocks from the rows of the public API, which every Spark offers. */
final class RowScan {
    private RowScan() {}

    /** The first {@code fields} columns with dates as day numbers, which no time zone or calendar can shift. */
    static Dataset<Row> portable(Dataset<Row> frame, int fields) {
        StructField[] all = frame.schema().fields();
        return frame.select(IntStream.range(0, all.length)
                .mapToObj(j -> {
                    Column column = Shape.column(all[j].name());
                    return j < fields && all[j].dataType().equals(DataTypes.DateType)
                            ? functions.unix_date(column)
                            : column;
                })
                .toArray(Column[]::new));
    }

    static Iterator<Block> blocks(Iterator<Row> rows, Packer packer) {
        return packer.blocks(rows, RowScan::copy);
    }

    static void copy(Row row, Object[] cells, int at) {
        for (int j = 0; j < cells.length; j++) {
            Object cell = row.get(j);
            if (cells[j] instanceof double[] numbers) {
                numbers[at] = cell instanceof Double x
                        ? x
                        : cell == null ? Double.NaN : number(cell).doubleValue();
            } else if (cells[j] instanceof long[] wholes) {
                wholes[at] = cell == null ? Field.NULL : number(cell).longValue();
            } else {
                ((String[]) cells[j])[at] = (String) cell;
            }
        }
    }

    private static Number number(Object cell) {
        if (cell instanceof Float x) {
            return Floats.widen(x);
        }
        return cell instanceof Boolean flag ? (Number) (flag ? 1 : 0) : (Number) cell;
    }
}
