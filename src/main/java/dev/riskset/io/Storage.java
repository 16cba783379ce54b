package dev.riskset.io;

import dev.riskset.engine.rdd.RddScan;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** The file systems that a session can reach. */
final class Storage {
    private Storage() {}

    static Configuration configuration(SparkSession spark) {
        return RddScan.hadoopConfiguration(spark).orElseGet(Configuration::new);
    }

    /** The file system of a path. A local one is taken without Hadoop's checksum files, which would litter a result folder. */
    static FileSystem of(Path path, Configuration configuration) throws IOException {
        FileSystem files = path.getFileSystem(configuration);
        return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
    }

    /** Whether Spark and Hadoop pass over a file of this name. */
    static boolean isHidden(Path path) {
        return path.getName().startsWith(".") || path.getName().startsWith("_");
    }
}
