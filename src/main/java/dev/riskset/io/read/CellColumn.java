package dev.riskset.io.read;

import java.util.Arrays;
import java.util.Collections;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** One column of a batch of lines, as Spark reads it. Its cells point into the bytes of the file. */
final class CellColumn extends ColumnVector {
    private final @Nullable UTF8String[] cells;

    CellColumn(int rows) {
        super(DataTypes.StringType);
        cells = new UTF8String[rows];
    }

    void set(int row, @Nullable UTF8String cell) {
        cells[row] = cell;
    }

    @Override
    public @Nullable UTF8String getUTF8String(int row) {
        return cells[row];
    }

    @Override
    public boolean isNullAt(int row) {
        return cells[row] == null;
    }

    @Override
    public boolean hasNull() {
        return numNulls() > 0;
    }

    @Override
    public int numNulls() {
        return Collections.frequency(Arrays.asList(cells), null);
    }

    @Override
    public void close() {}

    @Override
    public boolean getBoolean(int row) {
        throw notText();
    }

    @Override
    public byte getByte(int row) {
        throw notText();
    }

    @Override
    public short getShort(int row) {
        throw notText();
    }

    @Override
    public int getInt(int row) {
        throw notText();
    }

    @Override
    public long getLong(int row) {
        throw notText();
    }

    @Override
    public float getFloat(int row) {
        throw notText();
    }

    @Override
    public double getDouble(int row) {
        throw notText();
    }

    @Override
    public ColumnarArray getArray(int row) {
        throw notText();
    }

    @Override
    public ColumnarMap getMap(int row) {
        throw notText();
    }

    @Override
    public Decimal getDecimal(int row, int precision, int scale) {
        throw notText();
    }

    @Override
    public byte[] getBinary(int row) {
        throw notText();
    }

    @Override
    public ColumnVector getChild(int child) {
        throw notText();
    }

    private static UnsupportedOperationException notText() {
        return new UnsupportedOperationException("a column of a text file holds only text");
    }
}
