package dev.riskset.cli;

import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The Spark session of a command, started only when a job needs it. */
final class Sessions implements Supplier<SparkSession>, AutoCloseable {
    /** For whatever the user has not set. */
    private static final Map<String, String> DEFAULTS = Map.of(
            "spark.app.name",
            "riskset",
            // As on Spark 3.5, where a division by 0 is a missing value, so that a job means the same on every version.
            "spark.sql.ansi.enabled",
            "false",
            "spark.sql.session.timeZone",
            "UTC",
            // Else no Parquet file with one of pandas' timestamps could be read.
            "spark.sql.legacy.parquet.nanosAsLong",
            "true");

    private static final String LOG_LEVEL = "spark.log.level";

    private @Nullable SparkSession session;
    private boolean owned;

    @Override
    public SparkSession get() {
        if (session == null) {
            // A session that is running already, as on Databricks, is somebody else's to configure and stop.
            owned = SparkSession.getDefaultSession().isEmpty();
            session = owned ? start() : SparkSession.getDefaultSession().get();
        }
        return session;
    }

    private static SparkSession start() {
        SparkSession.Builder builder = SparkSession.builder();
        SparkConf given = new SparkConf();
        if (!hasLoggingFile()) {
            // Spark would log everything from INFO up.
            builder.config(LOG_LEVEL, given.get(LOG_LEVEL, System.getenv().getOrDefault("RISKSET_LOG", "off")));
        }
        DEFAULTS.forEach((key, value) -> builder.config(key, given.get(key, value)));
        return builder.getOrCreate();
    }

    /** Whether this command is the only user of the JVM's Spark. */
    boolean isOwner() {
        return session == null ? SparkSession.getDefaultSession().isEmpty() : owned;
    }

    private static boolean hasLoggingFile() {
        return System.getProperty("log4j2.configurationFile") != null
                || Sessions.class.getResource("/log4j2.properties") != null;
    }

    @Override
    public void close() {
        if (session != null && owned) {
            session.stop();
        }
    }
}
