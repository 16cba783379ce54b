package dev.riskset.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Compares a result table with one that is typed out. */
public final class ExpectedTable {
    private ExpectedTable() {}

    /**
     * Asserts the named columns of every row, and numbers to a relative tolerance.
     *
     * @param expected a line of column names, then a line for each row. Two or more spaces part the cells, and NA is an
     *     empty number.
     */
    public static void assertTable(double tolerance, Dataset<Row> actual, String expected) {
        List<String[]> lines = expected.lines().map(line -> line.split(" {2,}")).toList();
        String[] names = lines.get(0);
        List<Row> rows = actual.collectAsList();
        assertThat(rows).hasSize(lines.size() - 1);
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < names.length; j++) {
                assertCell(names[j] + " in row " + i, rows.get(i).getAs(names[j]), lines.get(i + 1)[j], tolerance);
            }
        }
    }

    private static void assertCell(String place, @Nullable Object cell, String expected, double tolerance) {
        if (expected.equals("NA")) {
            assertThat(cell).as(place).isNull();
        } else if (cell instanceof Number number) {
            double wanted = Double.parseDouble(expected);
            assertThat(number.doubleValue()).as(place).isCloseTo(wanted, within(tolerance * Math.abs(wanted)));
        } else {
            assertThat(cell).as(place).isEqualTo(expected);
        }
    }
}
