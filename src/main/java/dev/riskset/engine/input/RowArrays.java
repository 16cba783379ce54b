package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.Packer;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Floats;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A row as an array for each form of field. Spark hands a primitive array over in one copy, where a {@link Row} has an object for
 * each cell. It is a bean because that is the encoder which every Spark has.
 */
@Internal
public final class RowArrays {
    private double[] numbers = {};
    private long[] wholes = {};
    private String[] texts = {};

    public double[] getNumbers() {
        return numbers;
    }

    public void setNumbers(double[] numbers) {
        this.numbers = numbers;
    }

    public long[] getWholes() {
        return wholes;
    }

    public void setWholes(long[] wholes) {
        this.wholes = wholes;
    }

    public String[] getTexts() {
        return texts;
    }

    public void setTexts(String[] texts) {
        this.texts = texts;
    }

    /** Of a frame from {@link RowScan#portable} that has a column for each of the packer's fields. */
    static Dataset<RowArrays> of(Dataset<Row> frame, Packer packer) {
        Function<int[], Stream<Column>> columns =
                places -> Arrays.stream(places).mapToObj(j -> Shape.column(frame.columns()[j]));
        return frame.select(
                        array(
                                        columns.apply(places(packer, Field.Form.NUMBERS))
                                                .map(column -> functions.coalesce(
                                                        column.cast("double"), functions.lit(Double.NaN))),
                                        "double")
                                .as("numbers"),
                        array(
                                        columns.apply(places(packer, Field.Form.WHOLES, Field.Form.BOOLEANS))
                                                .map(column -> functions.coalesce(
                                                        column.cast("long"), functions.lit(Field.NULL))),
                                        "long")
                                .as("wholes"),
                        array(columns.apply(places(packer, Field.Form.TEXTS)), "string")
                                .as("texts"))
                .as(Encoders.bean(RowArrays.class));
    }

    /** Packs such rows, given the frame's schema. */
    static Iterator<Block> blocks(Iterator<RowArrays> rows, Packer packer, StructType schema) {
        int[] numbers = places(packer, Field.Form.NUMBERS);
        int[] wholes = places(packer, Field.Form.WHOLES, Field.Form.BOOLEANS);
        int[] texts = places(packer, Field.Form.TEXTS);
        int[] floats = Arrays.stream(numbers)
                .filter(j -> schema.fields()[j].dataType().equals(DataTypes.FloatType))
                .toArray();
        return packer.blocks(rows, (row, cells, at) -> {
            for (int k = 0; k < numbers.length; k++) {
                ((double[]) cells[numbers[k]])[at] = row.numbers[k];
            }
            for (int j : floats) {
                double[] column = (double[]) cells[j];
                column[at] = Floats.widen((float) column[at]);
            }
            for (int k = 0; k < wholes.length; k++) {
                ((long[]) cells[wholes[k]])[at] = row.wholes[k];
            }
            for (int k = 0; k < texts.length; k++) {
                ((String[]) cells[texts[k]])[at] = row.texts[k];
            }
        });
    }

    private static Column array(Stream<Column> cells, String type) {
        Column[] all = cells.toArray(Column[]::new);
        return all.length == 0 ? functions.array().cast("array<" + type + ">") : functions.array(all);
    }

    private static int[] places(Packer packer, Field.Form... forms) {
        return IntStream.range(0, packer.fields().size())
                .filter(j -> List.of(forms).contains(packer.fields().get(j).form()))
                .toArray();
    }
}
