package dev.riskset.testing;

import dev.riskset.io.read.Inputs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Small text files as a job would read them. */
public final class Texts {
    private Texts() {}

    /** The rows of a file with these lines; a bar stands for a line break. */
    public static Dataset<Row> read(Path folder, String lines, String... options) {
        try {
            Path file = Files.writeString(Files.createTempFile(folder, "rows", ".csv"), lines.replace('|', '\n'));
            return Inputs.read(Sparks.SPARK, file.toString(), options);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
