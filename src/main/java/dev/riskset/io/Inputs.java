package dev.riskset.io;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Opens what a job names as an input: a file, folder, glob or Hadoop URI, or {@code table:NAME}. */
public final class Inputs {
    private static final String TABLE = "table:";

    private Inputs() {}

    /** Whether a location is a table of the catalog. */
    public static boolean isTable(String location) {
        return location.startsWith(TABLE);
    }

    /** The rows at a location, which {@code option} named. */
    public static Dataset<Row> read(SparkSession spark, String option, String location, ReadOptions options) {
        if (isTable(location)) {
            String name = location.substring(TABLE.length());
            InputException.check(
                    spark.catalog().tableExists(name), option + ": the catalog has no table '" + name + "'");
            return spark.table(name);
        }
        try {
            Configuration configuration = Storage.configuration(spark);
            InputFiles files = InputFiles.at(option, new Path(location), configuration);
            ReadOptions.Format format =
                    options.format().isPresent() ? options.format().get() : files.format();
            return format == ReadOptions.Format.CSV
                    ? CsvInput.read(spark, option, files, options)
                    : spark.read().format(Words.label(format)).load(files.pattern());
        } catch (IOException failure) {
            throw new InputException(option + ": cannot read '" + location + "': " + Words.firstLine(failure), failure);
        }
    }
}
