package dev.riskset.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.Words;
import dev.riskset.engine.table.Result;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Reading and comparing result tables. */
public final class Tables {
    private Tables() {}

    /** A numeric column, with NaN for empty cells. */
    public static double[] column(Dataset<Row> table, String name) {
        return table.collectAsList().stream()
                .mapToDouble(row -> number(row, name))
                .toArray();
    }

    /** A numeric cell of a table's first row. */
    public static double cell(Dataset<Row> table, String name) {
        return number(table.first(), name);
    }

    public static List<String> texts(Dataset<Row> table, String name) {
        return table.collectAsList().stream()
                .map(row -> Words.value(row.getAs(name)))
                .toList();
    }

    /** Asserts that numbers agree to a relative tolerance, and are NaN in the same places. */
    public static void assertClose(double tolerance, double[] actual, double... expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            assertNumber("element " + i, actual[i], expected[i], tolerance);
        }
    }

    /** Asserts that two tables have the same rows in the same order, up to round-off. */
    public static void assertSameTable(Dataset<Row> actual, Dataset<Row> expected) {
        assertThat(actual.schema()).isEqualTo(expected.schema());
        List<Row> got = actual.collectAsList();
        List<Row> wanted = expected.collectAsList();
        assertThat(got).isNotEmpty().hasSameSizeAs(wanted);
        for (int i = 0; i < wanted.size(); i++) {
            for (String name : expected.columns()) {
                Object cell = wanted.get(i).getAs(name);
                if (cell instanceof Double x) {
                    assertNumber(name + " in row " + i, number(got.get(i), name), x, 1e-7);
                } else if (!name.equals("iterations")) {
                    assertThat(got.get(i).<Object>getAs(name))
                            .as("%s in row %d", name, i)
                            .isEqualTo(cell);
                }
            }
        }
    }

    /** Asserts that two results have the same tables. */
    public static void assertSameResult(Result actual, Result expected) {
        assertThat(actual.tableNames()).isEqualTo(expected.tableNames());
        expected.tableNames().forEach(name -> assertSameTable(actual.table(name), expected.table(name)));
    }

    /** Asserts the first row's numbers in the columns that {@code names} lists, with spaces between them. */
    public static void assertRow(double tolerance, Dataset<Row> table, String names, double... expected) {
        Row row = table.first();
        double[] actual = Stream.of(names.split(" "))
                .mapToDouble(name -> row.getAs(name) instanceof Number cell ? cell.doubleValue() : Double.NaN)
                .toArray();
        assertClose(tolerance, actual, expected);
    }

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

    private static void assertNumber(String place, double actual, double expected, double tolerance) {
        if (Double.isNaN(expected)) {
            assertThat(actual).as(place).isNaN();
        } else {
            assertThat(actual).as(place).isCloseTo(expected, within(tolerance * Math.abs(expected) + 1e-4 * tolerance));
        }
    }

    private static double number(Row row, String name) {
        Number cell = row.getAs(name);
        return cell == null ? Double.NaN : cell.doubleValue();
    }
}
