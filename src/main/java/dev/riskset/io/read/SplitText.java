package dev.riskset.io.read;

import dev.riskset.engine.Iterators;
import dev.riskset.engine.pass.Bytes;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Text files whose lines can be read from anywhere, and so by many tasks at once. Its columns are those of the table, then the one
 * for lines that make no row, then those that folders stand for.
 *
 * @param notes the lines below the table. They are known by their text, since a task's piece may end among them
 * @param bytes about how much text there is, once it is unpacked
 */
record SplitText(
        Dialect dialect, TextTable table, Set<String> notes, Partitions partitions, List<Piece> files, long bytes)
        implements Serializable {
    /** The option of {@link TextSource} that holds it. */
    static final String OPTION = "text";

    private static final String COLUMN = "column";

    /** The bytes of a file from {@code start} up to {@code end}. */
    record Piece(String uri, long start, long end) implements Serializable {
        long length() {
            return end - start;
        }

        Path path() {
            return new Path(URI.create(uri));
        }
    }

    Dataset<Row> read(SparkSession spark) {
        // By name, since a client of Spark Connect may be unable to load that class.
        return spark.read()
                .format("dev.riskset.io.read.TextSource")
                .option(OPTION, Base64.getEncoder().encodeToString(Bytes.of(this)))
                .load();
    }

    StructType schema() {
        return schemaOf(table.names().size() + 1 + partitions.keys().size());
    }

    /** So many columns of text, named by their places. */
    static StructType schemaOf(int columns) {
        return new StructType(IntStream.range(0, columns)
                .mapToObj(j -> DataTypes.createStructField(COLUMN + j, DataTypes.StringType, true))
                .toArray(StructField[]::new));
    }

    static int placeOf(String column) {
        return Integer.parseInt(column.substring(COLUMN.length()));
    }

    /**
     * What each task reads, in the order of the files.
     *
     * @param size about how many bytes that is
     * @param opening how many bytes take as long to read as a file takes to open
     */
    List<List<Piece>> tasks(long size, long opening, Predicate<Path> isPacked) {
        List<Piece> pieces = new ArrayList<>();
        for (Piece file : files) {
            long count = isPacked.test(file.path()) ? 1 : Math.max(1, (file.end + size - 1) / size);
            for (long k = 0; k < count; k++) {
                pieces.add(new Piece(file.uri, k * size, k + 1 == count ? file.end : (k + 1) * size));
            }
        }
        return Iterators.toList(Iterators.batches(
                pieces.iterator(),
                piece -> Math.toIntExact(Math.min(Integer.MAX_VALUE, piece.length() + opening)),
                size));
    }
}
