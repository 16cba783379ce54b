package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.SparkErrors;
import dev.riskset.engine.Words;
import dev.riskset.io.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Folders in which a log says which of the files are the table. Read as plain files they would give removed rows too, so they are
 * read through their own source. That is told the version that is current now, and so gives the same rows in every pass.
 */
enum TableFolder {
    DELTA("Delta", "_delta_log", "io.delta:delta-spark"),
    ICEBERG("Iceberg", "metadata", "iceberg-spark-runtime"),
    HUDI("Hudi", ".hoodie", "hudi-spark-bundle");

    private static final Pattern DELTA_COMMIT = Pattern.compile("(\\d{20})\\.json");
    private static final Pattern ICEBERG_METADATA =
            Pattern.compile("v?(\\d{1,18})(?:-.*)?(?:\\.gz)?\\.metadata\\.json");
    private static final Pattern HUDI_COMMIT = Pattern.compile("(\\d{14,17})(?:_\\d+)?\\.(?:delta|replace)?commit");

    /** How many folders above a file a table's root is looked for. */
    private static final int DEEPEST_PARTITION = 8;

    private final String title;
    private final String log;
    private final String library;

    TableFolder(String title, String log, String library) {
        this.title = title;
        this.log = log;
        this.library = library;
    }

    /** The rows at a location, if it is such a table. A part of one is refused. */
    static Optional<Dataset<Row>> read(
            SparkSession spark, Path location, Configuration configuration, Findings findings) throws IOException {
        FileSystem files = Storage.of(location, configuration);
        Path folder = files.makeQualified(location);
        for (int depth = 0; folder != null && depth <= DEEPEST_PARTITION; depth++, folder = folder.getParent()) {
            for (TableFolder kind : values()) {
                if (kind.isAt(files, folder)) {
                    if (depth > 0) {
                        throw kind.partly(folder);
                    }
                    return Optional.of(kind.current(spark, files, folder, findings));
                }
            }
        }
        return Optional.empty();
    }

    /** Refuses a folder, with entries of these names, that lies among plain files but is a table. */
    static void refuseIfMarked(FileSystem files, Path folder, List<String> entries) throws IOException {
        for (TableFolder kind : values()) {
            if (entries.contains(kind.log) && kind.isAt(files, folder)) {
                throw kind.partly(folder);
            }
        }
    }

    private InputException partly(Path folder) {
        return new InputException("'" + folder + "' is a " + title
                + " table, whose files may include removed ones; name that folder alone, and choose rows with where");
    }

    private boolean isAt(FileSystem files, Path folder) {
        try {
            return !versions(files, folder).isEmpty();
        } catch (IOException absentOrClosed) {
            return false;
        }
    }

    /** The files of its log that complete a version, by their numbers. */
    private NavigableMap<Long, FileStatus> versions(FileSystem files, Path folder) throws IOException {
        Path logs = Storage.child(folder, log);
        TreeMap<Long, FileStatus> versions = new TreeMap<>();
        if (!files.exists(logs)) {
            return versions;
        }
        Path timeline = this == HUDI && files.exists(new Path(logs, "timeline")) ? new Path(logs, "timeline") : logs;
        for (FileStatus entry : files.listStatus(timeline)) {
            Matcher name = (this == DELTA ? DELTA_COMMIT : this == ICEBERG ? ICEBERG_METADATA : HUDI_COMMIT)
                    .matcher(entry.getPath().getName());
            if (name.matches()) {
                versions.merge(
                        Long.parseLong(name.group(1)),
                        entry,
                        (one, other) -> one.getModificationTime() > other.getModificationTime() ? one : other);
            }
        }
        return versions;
    }

    private Dataset<Row> current(SparkSession spark, FileSystem files, Path folder, Findings findings)
            throws IOException {
        Map.Entry<Long, FileStatus> latest = versions(files, folder).lastEntry();
        findings.found("format", Words.label(this));
        findings.found("version", latest.getKey());
        DataFrameReader reader = spark.read().format(Words.label(this));
        try {
            return switch (this) {
                case DELTA -> reader.option("versionAsOf", latest.getKey()).load(folder.toString());
                case ICEBERG -> reader.load(latest.getValue().getPath().toString());
                case HUDI ->
                    reader.option("as.of.instant", latest.getKey().toString()).load(folder.toString());
            };
        } catch (Exception failure) {
            throw new InputException(
                    "'" + folder + "' is a " + title + " table, which this Spark cannot read ("
                            + StringUtils.abbreviate(SparkErrors.plain(failure), 120) + "); add " + library
                            + " and its settings to the session, or name the table in its catalog as table:NAME",
                    failure);
        }
    }
}
