package dev.riskset.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.testing.Sparks;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Runs command lines in the tests' Spark session. */
public record Shell(int status, String out, String err) {
    public static Shell run(Object... words) {
        return run(() -> Sparks.SPARK, words);
    }

    static Shell run(Supplier<SparkSession> spark, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = new Commands(
                        spark, new Console(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8)))
                .execute(Stream.of(words).map(Object::toString).toList());
        return new Shell(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    public static Dataset<Row> table(Path file) {
        return Sparks.SPARK
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv(file.toString());
    }
}
