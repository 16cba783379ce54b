package dev.riskset.engine.rdd;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Packer;
import dev.riskset.engine.pass.Chunks;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;

/** Packs blocks from Spark's internal rows or, better still, from a file's columnar batches. */
@Internal
public final class RddScan {
    private RddScan() {}

    /** Spark's guess at the bytes in a DataFrame, if this Spark lets us ask. */
    public static OptionalDouble estimatedBytes(Dataset<Row> frame) {
        return attempt(() -> OptionalDouble.of(frame.queryExecution()
                        .optimizedPlan()
                        .stats()
                        .sizeInBytes()
                        .doubleValue()))
                .orElse(OptionalDouble.empty());
    }

    /** The session's Hadoop settings, if this Spark lets us ask. */
    public static Optional<Configuration> hadoopConfiguration(SparkSession spark) {
        return attempt(() -> spark.sessionState().newHadoopConf());
    }

    /** How many tasks can run at once, as far as this Spark lets us ask. */
    public static int parallelism(SparkSession spark) {
        return attempt(() -> spark.sparkContext().defaultParallelism()).orElse(2);
    }

    /** Whether the rows are in the driver already. */
    public static boolean isInDriver(Dataset<Row> frame) {
        return attempt(() -> frame.queryExecution().optimizedPlan() instanceof LocalRelation)
                .orElse(false);
    }

    /** The blocks of a DataFrame that has a column per field of the packer, if this Spark allows RDDs of our classes. */
    public static Optional<Chunks<Block>> pack(Dataset<Row> frame, Packer packer) {
        if (attempt(() -> frame.sparkSession()
                        .sparkContext()
                        .getConf()
                        .getBoolean("spark.kryo.registrationRequired", false))
                .orElse(true)) {
            return Optional.empty();
        }
        CellType[] types = Stream.of(frame.schema().fields())
                .map(field -> CellType.of(field.dataType()))
                .toArray(CellType[]::new);
        return attempt(() -> BatchQuery.of(frame.queryExecution().executedPlan())
                        .map(query -> BatchScan.of(query, types, packer)))
                .flatMap(batches -> batches)
                .or(() -> attempt(() ->
                        frame.queryExecution().toRdd().toJavaRDD().mapPartitions(rows -> blocks(rows, types, packer))))
                .map(RddChunks::new);
    }

    private static Iterator<Block> blocks(Iterator<InternalRow> rows, CellType[] types, Packer packer) {
        // Most columns are doubles, and get a loop that asks nothing about types.
        int[] doubles = IntStream.range(0, types.length)
                .filter(j -> types[j] == CellType.DOUBLE)
                .toArray();
        int[] others = IntStream.range(0, types.length)
                .filter(j -> types[j] != CellType.DOUBLE)
                .toArray();
        Decoder decoder = new Decoder();
        return packer.blocks(rows, (row, cells, at) -> {
            for (int j : doubles) {
                ((double[]) cells[j])[at] = row.isNullAt(j) ? Double.NaN : row.getDouble(j);
            }
            for (int j : others) {
                types[j].copy(row, j, cells[j], at, decoder);
            }
        });
    }

    /** Spark Connect and Databricks' shared compute refuse in these ways; another Spark version may fail to link. */
    static <R> Optional<R> attempt(Supplier<R> internal) {
        try {
            return Optional.of(internal.get());
        } catch (LinkageError | UnsupportedOperationException | SecurityException | ClassCastException unavailable) {
            return Optional.empty();
        }
    }
}
