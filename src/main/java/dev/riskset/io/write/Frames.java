package dev.riskset.io.write;

import dev.riskset.engine.table.Table;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Has Spark write a table. */
final class Frames {
    private static final List<String> CALENDARS =
            List.of("spark.sql.parquet.datetimeRebaseModeInWrite", "spark.sql.parquet.int96RebaseModeInWrite");

    private Frames() {}

    /** Spark 3.5 refuses early dates unless a calendar is chosen, and takes that choice only from the session. */
    static void save(SparkSession spark, Table table, Consumer<DataFrameWriter<Row>> save) {
        List<String> unchosen = spark.version().startsWith("3.")
                ? CALENDARS.stream()
                        .filter(setting -> spark.conf().get(setting).equals("EXCEPTION"))
                        .toList()
                : List.of();
        unchosen.forEach(setting -> spark.conf().set(setting, "CORRECTED"));
        try {
            Dataset<Row> frame = table.toFrame(spark);
            save.accept((table.rowsInDriver().isPresent() ? frame.coalesce(1) : frame).write());
        } finally {
            unchosen.forEach(spark.conf()::unset);
        }
    }
}
