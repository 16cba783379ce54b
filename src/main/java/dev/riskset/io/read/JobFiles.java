package dev.riskset.io.read;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.io.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** Finds job files: on the local disk unless they are given as a URI. */
@Internal
public final class JobFiles {
    private JobFiles() {}

    /** The text of a job file of at most so many bytes. A URI needs the session, whose settings may hold the keys to its store. */
    public static String read(String file, int limit, Supplier<SparkSession> spark) {
        Path path = path(file);
        try (InputStream in = Storage.isUri(file)
                ? path.getFileSystem(Storage.configuration(spark.get())).open(path)
                : Files.newInputStream(java.nio.file.Path.of(file))) {
            byte[] bytes = in.readNBytes(limit + 1);
            InputException.check(
                    bytes.length <= limit,
                    "the job file has over " + Words.count(limit, "byte") + "; is it a data file?");
            return Encoding.evident(bytes)
                    .orElse(Encoding.isUtf8(bytes, true) ? Encoding.UTF8 : Encoding.WESTERN)
                    .decode(bytes);
        } catch (IOException failure) {
            throw new InputException("cannot read this job file; check its path and permissions", failure);
        }
    }

    /** The folder at which a job file's relative paths start. */
    public static Path folderOf(String file) {
        return path(file).getParent();
    }

    private static Path path(String file) {
        return Storage.isUri(file)
                ? new Path(file)
                : new Path(
                        "file",
                        null,
                        java.nio.file.Path.of(file).toAbsolutePath().normalize().toString());
    }
}
