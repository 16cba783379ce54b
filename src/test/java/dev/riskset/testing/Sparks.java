package dev.riskset.testing;

import java.io.File;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The one Spark session of the tests, and ways to make data in it. */
public final class Sparks {
    public static final SparkSession SPARK = SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.warehouse.dir", new File("target/warehouse").getAbsolutePath())
            .getOrCreate();

    private Sparks() {}

    /** A DataFrame from a schema in SQL and its cells, row after row. Numbers are converted to their column's type. */
    public static Dataset<Row> frame(String ddl, Object... cells) {
        int width = StructType.fromDDL(ddl).size();
        return frame(ddl, cells.length / width, row -> Arrays.copyOfRange(cells, row * width, (row + 1) * width));
    }

    /** The same with a function that makes each row. */
    public static Dataset<Row> frame(String ddl, int rows, IntFunction<Object[]> row) {
        StructType schema = StructType.fromDDL(ddl);
        return SPARK.createDataFrame(
                IntStream.range(0, rows)
                        .mapToObj(i -> {
                            Object[] cells = row.apply(i);
                            Arrays.setAll(
                                    cells,
                                    j -> cells[j] instanceof Number x
                                                    && schema.fields()[j]
                                                            .dataType()
                                                            .equals(DataTypes.DoubleType)
                                            ? (Object) x.doubleValue()
                                            : cells[j]);
                            return RowFactory.create(cells);
                        })
                        .toList(),
                schema);
    }

    /** Does work with {@code spark.riskset.execution} set. */
    public static <R> R under(String execution, Supplier<R> work) {
        return with("spark.riskset.execution", execution, work);
    }

    /** Does work with a Spark setting. */
    public static <R> R with(String setting, String value, Supplier<R> work) {
        SPARK.conf().set(setting, value);
        try {
            return work.get();
        } finally {
            SPARK.conf().unset(setting);
        }
    }

    /** The number of Spark jobs that work starts. */
    public static int jobsOf(Runnable work) {
        int before = nextJobId();
        work.run();
        return nextJobId() - before;
    }

    private static int nextJobId() {
        return SPARK.sparkContext().dagScheduler().numTotalJobs();
    }
}
