package dev.riskset.io.read;

import dev.riskset.engine.Fn;
import dev.riskset.engine.rdd.RddScan;
import dev.riskset.io.Storage;
import dev.riskset.io.read.SplitText.Piece;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Spark's plan for reading some columns of a {@link SplitText}. Tasks are sized by Spark's own settings for files. */
final class TextScan implements SupportsReportStatistics, Batch {
    private final SplitText text;
    private final StructType wanted;
    private final SparkSession spark = SparkSession.active();

    TextScan(SplitText text, StructType wanted) {
        this.text = text;
        this.wanted = wanted;
    }

    @Override
    public StructType readSchema() {
        return wanted;
    }

    @Override
    public Statistics estimateStatistics() {
        return new Size(OptionalLong.of(text.bytes()), OptionalLong.empty());
    }

    private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

    @Override
    public Batch toBatch() {
        return this;
    }

    @Override
    public InputPartition[] planInputPartitions() {
        long opening = bytes("spark.sql.files.openCostInBytes");
        long work =
                text.files().stream().mapToLong(file -> file.length() + opening).sum();
        long size = Math.max(
                1,
                Math.min(
                        bytes("spark.sql.files.maxPartitionBytes"),
                        Math.max(opening, work / RddScan.parallelism(spark))));
        Configuration configuration = Storage.configuration(spark);
        CompressionCodecFactory codecs = new CompressionCodecFactory(configuration);
        return text.tasks(size, opening, file -> codecs.getCodec(file) != null).stream()
                .map(pieces -> new Task(pieces, hostsOf(pieces.get(0), configuration)))
                .toArray(InputPartition[]::new);
    }

    private long bytes(String setting) {
        return JavaUtils.byteStringAsBytes(spark.conf().get(setting));
    }

    /** Only on HDFS does a file lie on the machines that run the tasks. */
    private static String[] hostsOf(Piece piece, Configuration configuration) {
        if (!piece.uri().startsWith("hdfs:")) {
            return new String[0];
        }
        try {
            BlockLocation[] blocks =
                    Storage.of(piece.path(), configuration).getFileBlockLocations(piece.path(), piece.start(), 1);
            return blocks.length == 0 ? new String[0] : blocks[0].getHosts();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
        // The tasks get their own pieces, and need no list of all files.
        SplitText rules = new SplitText(text.dialect(), text.table(), text.notes(), text.partitions(), List.of(), 0);
        return new Readers(
                rules,
                Stream.of(wanted.fieldNames()).mapToInt(SplitText::placeOf).toArray(),
                InputFiles.portable(Storage.configuration(spark)));
    }

    private record Task(List<Piece> pieces, String[] preferredLocations) implements InputPartition {}

    private record Readers(SplitText text, int[] places, Fn.Zero<Configuration> configuration)
            implements PartitionReaderFactory {
        @Override
        public boolean supportColumnarReads(InputPartition task) {
            return true;
        }

        @Override
        public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition task) {
            return new Batches(text, places, configuration.get(), ((Task) task).pieces.iterator());
        }

        @Override
        public PartitionReader<InternalRow> createReader(InputPartition task) {
            throw new UnsupportedOperationException("text is read only in batches");
        }
    }

    /** One piece after another. */
    private static final class Batches implements PartitionReader<ColumnarBatch> {
        private final SplitText text;
        private final int[] places;
        private final Configuration configuration;
        private final Iterator<Piece> pieces;
        private @Nullable PieceReader reader;
        private ColumnarBatch batch = new ColumnarBatch(new ColumnVector[0]);

        Batches(SplitText text, int[] places, Configuration configuration, Iterator<Piece> pieces) {
            this.text = text;
            this.places = places;
            this.configuration = configuration;
            this.pieces = pieces;
        }

        @Override
        public boolean next() throws IOException {
            while (reader != null || pieces.hasNext()) {
                if (reader == null) {
                    reader = new PieceReader(text, pieces.next(), places, configuration);
                }
                batch = reader.next();
                if (batch.numRows() > 0) {
                    return true;
                }
                close();
            }
            return false;
        }

        @Override
        public ColumnarBatch get() {
            return batch;
        }

        @Override
        public void close() {
            if (reader != null) {
                reader.close();
                reader = null;
            }
        }
    }
}
