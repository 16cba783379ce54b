package dev.riskset.outcomes;

import dev.riskset.testing.Tables;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Checks several cells of one row at a time. */
public final class FirstRow {
    private FirstRow() {}

    /** Asserts the first row's numbers in the columns that {@code names} lists, with spaces between them. */
    public static void assertRow(double tolerance, Dataset<Row> table, String names, double... expected) {
        Row row = table.first();
        double[] actual = Stream.of(names.split(" "))
                .mapToDouble(name -> row.getAs(name) instanceof Number cell ? cell.doubleValue() : Double.NaN)
                .toArray();
        Tables.assertClose(tolerance, actual, expected);
    }
}
