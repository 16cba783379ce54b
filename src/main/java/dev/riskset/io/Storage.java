package dev.riskset.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.Internal;
import dev.riskset.engine.rdd.RddScan;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** The file systems and the catalog that a session can reach. */
@Internal
public final class Storage {
    private static final String TABLE = "table:";

    private Storage() {}

    /** The name in {@code table:NAME}, if a location is written so. */
    public static Optional<String> tableName(String location) {
        return location.startsWith(TABLE) ? Optional.of(location.substring(TABLE.length())) : Optional.empty();
    }

    public static boolean isUri(String location) {
        return location.matches("(?s)[A-Za-z][\\w+.-]*:/.*");
    }

    public static Configuration configuration(SparkSession spark) {
        return RddScan.hadoopConfiguration(spark).orElseGet(Configuration::new);
    }

    /** The file system of a path. A local one is taken without Hadoop's checksum files, which would litter a result folder. */
    public static FileSystem of(Path path, Configuration configuration) throws IOException {
        FileSystem files = path.getFileSystem(configuration);
        return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
    }

    /** An entry of a folder. Built from its parts, since Hadoop would take a colon in a name for the end of a scheme. */
    public static Path child(Path folder, String name) {
        return new Path(folder, new Path(null, null, "./" + name));
    }

    /** Writes a small file through to the disk. */
    public static void write(FileSystem files, Path file, String text) throws IOException {
        try (FSDataOutputStream out = files.create(file)) {
            out.write(text.getBytes(UTF_8));
            sync(out);
        }
    }

    /** So that a rename cannot outlast the bytes in a power cut. Object stores need none, and some refuse it. */
    public static void sync(FSDataOutputStream out) throws IOException {
        if (out.hasCapability("hsync")) {
            out.hsync();
        }
    }

    /** Whether Spark and Hadoop pass over a file of this name. */
    public static boolean isHidden(Path path) {
        return path.getName().startsWith(".") || path.getName().startsWith("_");
    }
}
