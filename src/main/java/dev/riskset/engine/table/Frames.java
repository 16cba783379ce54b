package dev.riskset.engine.table;

import dev.riskset.Internal;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Has Spark write a DataFrame. */
@Internal
public final class Frames {
    private static final List<String> CALENDARS =
            List.of("spark.sql.parquet.datetimeRebaseModeInWrite", "spark.sql.parquet.int96RebaseModeInWrite");

    private Frames() {}

    /** Spark 3.5 refuses early dates unless a calendar is chosen, and takes that choice only from the session. */
    public static void save(Dataset<Row> frame, Consumer<DataFrameWriter<Row>> save) {
        SparkSession spark = frame.sparkSession();
        List<String> unchosen = spark.version().startsWith("3.")
                ? CALENDARS.stream()
                        .filter(setting -> spark.conf().get(setting).equals("EXCEPTION"))
                        .toList()
                : List.of();
        unchosen.forEach(setting -> spark.conf().set(setting, "CORRECTED"));
        try {
            save.accept(frame.write());
        } finally {
            unchosen.forEach(spark.conf()::unset);
        }
    }
}
