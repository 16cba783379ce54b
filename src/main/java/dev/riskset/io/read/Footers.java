package dev.riskset.io.read;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.pass.UdafChunks;
import dev.riskset.engine.rdd.RddScan;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/**
 * What the files of Parquet or ORC say of their columns. Spark looks at one of them, and takes a column that another lacks for empty.
 *
 * @param examples a file for each list of columns
 */
record Footers(Map<List<Footers.Column>, String> examples) {
    /** So many are read sooner in the driver than by a job. */
    private static final int FEW_FILES = 32;

    /** Whether a column holds timestamps in nanoseconds, for which Spark has no type. */
    enum Nanoseconds {
        NONE,
        LOCAL,
        ZONED
    }

    record Column(String name, Nanoseconds nanoseconds) implements Serializable {}

    private record Footer(List<Column> columns, String file) implements Serializable {}

    static Footers of(SparkSession spark, InputFiles files, ReadOptions.Format format) {
        List<String> uris = files.files().stream()
                .filter(file -> file.getLen() > 0)
                .map(file -> file.getPath().toUri().toString())
                .toList();
        boolean parquet = format == ReadOptions.Format.PARQUET;
        Map<List<Column>, String> examples = new LinkedHashMap<>();
        footers(spark, files, uris, parquet).forEach(footer -> examples.putIfAbsent(footer.columns, footer.file));
        return new Footers(examples);
    }

    private static List<Footer> footers(SparkSession spark, InputFiles files, List<String> uris, boolean parquet) {
        // A Connect client need not have the libraries.
        if (uris.size() <= FEW_FILES && RddScan.hadoopConfiguration(spark).isPresent()) {
            return distinct(uris.iterator(), parquet, files.configuration());
        }
        Fn.Zero<Configuration> configuration = InputFiles.portable(files.configuration());
        return UdafChunks.<String, Footer>from(
                        spark.createDataset(uris, Encoders.STRING()),
                        own -> distinct(own, parquet, configuration.get()).iterator())
                .collect();
    }

    private static List<Footer> distinct(Iterator<String> uris, boolean parquet, Configuration configuration) {
        Map<List<Column>, Footer> footers = new LinkedHashMap<>();
        uris.forEachRemaining(uri -> {
            Path file = new Path(URI.create(uri));
            try {
                List<Column> columns =
                        parquet ? Parquet.columns(file, configuration) : Orc.columns(file, configuration);
                footers.putIfAbsent(columns, new Footer(columns, file.toString()));
            } catch (IOException | RuntimeException failure) {
                throw new InputException(
                        "'" + file + "' is no whole " + (parquet ? "Parquet" : "ORC")
                                + " file like the others; remove it, or name the others with a glob",
                        failure);
            }
        });
        return List.copyOf(footers.values());
    }

    /** A file that lacks a column which others have. */
    Optional<String> lacking(String name) {
        List<String> without = examples.entrySet().stream()
                .filter(file -> file.getKey().stream().noneMatch(column -> column.name.equalsIgnoreCase(name)))
                .map(Map.Entry::getValue)
                .toList();
        return without.size() < examples.size() ? without.stream().findFirst() : Optional.empty();
    }

    /** The columns of all files. */
    List<Column> columns() {
        return examples.keySet().stream().flatMap(List::stream).distinct().toList();
    }

    /** Apart, so that its library is loaded only where it is used. */
    private static final class Parquet {
        static List<Column> columns(Path file, Configuration configuration) throws IOException {
            try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(file, configuration))) {
                return reader.getFileMetaData().getSchema().getFields().stream()
                        .map(field -> new Column(field.getName(), nanoseconds(field)))
                        .toList();
            }
        }

        private static Nanoseconds nanoseconds(Type field) {
            return field.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time
                            && time.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS
                    ? time.isAdjustedToUTC() ? Nanoseconds.ZONED : Nanoseconds.LOCAL
                    : Nanoseconds.NONE;
        }
    }

    private static final class Orc {
        static List<Column> columns(Path file, Configuration configuration) throws IOException {
            try (Reader reader = OrcFile.createReader(file, OrcFile.readerOptions(configuration))) {
                return reader.getSchema().getFieldNames().stream()
                        .map(name -> new Column(name, Nanoseconds.NONE))
                        .toList();
            }
        }
    }
}
