package dev.riskset.engine.pass;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Lazily;
import dev.riskset.engine.Mergeable;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/** Chunks as the binary cells of a Dataset. It needs only the DataFrame API, so it runs where RDDs are banned. */
public final class UdafChunks<T extends Serializable> implements Chunks<T> {
    private static final String CHUNK = "value";
    /** How many partitions' states one task merges. */
    private static final int FAN_IN = 64;

    /** A chunk per row, with its partition and that one's branch of the tree: stored, since a projection would copy the chunk. */
    private final Dataset<Row> rows;

    private final Dataset<byte[]> cells;
    private boolean cached;

    private UdafChunks(Dataset<byte[]> cells) {
        this.rows = cells.withColumn("partition", functions.spark_partition_id())
                .withColumn("branch", functions.col("partition").divide(FAN_IN).cast("int"));
        this.cells = rows.select(CHUNK).as(Encoders.BINARY());
    }

    /** The chunks that each partition of a Dataset makes. */
    public static <R, T extends Serializable> UdafChunks<T> from(
            Dataset<R> source, Fn<Iterator<R>, Iterator<T>> chunks) {
        MapPartitionsFunction<R, byte[]> encode = items -> Lazily.map(chunks.apply(items), Bytes::of);
        return new UdafChunks<>(source.mapPartitions(encode, Encoders.BINARY()));
    }

    /** Hands the driver's chunks to Spark. */
    public static <T extends Serializable> UdafChunks<T> of(SparkSession spark, List<T> chunks) {
        return new UdafChunks<>(
                spark.createDataset(chunks.stream().map(Bytes::of).toList(), Encoders.BINARY()));
    }

    @Override
    public <U extends Serializable> Chunks<U> mapPartitions(Fn<Iterator<T>, Iterator<U>> function) {
        return from(cells, bytes -> function.apply(Lazily.map(bytes, Bytes::<T>read)));
    }

    @Override
    public <U extends Serializable> Chunks<U> exchange(
            int parts, Fn<T, Integer> part, Fn<List<T>, Iterator<U>> reduce) {
        int[] addresses = addresses(parts);
        MapFunction<byte[], Row> address = bytes -> RowFactory.create(addresses[part.apply(Bytes.read(bytes))], bytes);
        Dataset<byte[]> shuffled = cells.map(
                        address,
                        Encoders.row(new StructType().add("address", "int").add(CHUNK, "binary")))
                .withColumn("order", functions.monotonically_increasing_id())
                .repartition(parts, functions.col("address"))
                .sortWithinPartitions("order")
                .select(CHUNK)
                .as(Encoders.BINARY());
        return from(
                shuffled,
                bytes -> new LocalChunks<>(Lazily.toList(Lazily.map(bytes, Bytes::<T>read)))
                        .exchange(parts, part, reduce)
                        .collect()
                        .iterator());
    }

    /**
     * For each partition, an int that Spark's hash partitioning sends there. Range partitioning would keep the order too,
     * but computes its input twice. Spark cannot change this hash, since bucketed tables depend on it.
     */
    private static int[] addresses(int parts) {
        int[] addresses = new int[parts];
        BitSet found = new BitSet();
        for (int candidate = 0; found.nextClearBit(0) < parts; candidate++) {
            byte[] bytes = ByteBuffer.allocate(Integer.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(candidate)
                    .array();
            int partition = Math.floorMod(MurmurHash3.hash32x86(bytes, 0, bytes.length, 42), parts);
            addresses[partition] = candidate;
            found.set(partition);
        }
        return addresses;
    }

    @Override
    public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, T> add) {
        Dataset<Row> branches = rows.groupBy("branch")
                .agg(new FoldAggregator<>(zero, add).of(functions.col("partition"), functions.col(CHUNK)));
        List<Row> states = Folds.unwrapping(branches::collectAsList).stream()
                .sorted(Comparator.comparingInt(row -> row.getInt(0)))
                .toList();

        return Folds.merge(Lazily.map(states.iterator(), row -> Bytes.<S>read((byte[]) row.get(1))), zero);
    }

    @Override
    public Runnable cache() {
        if (cached) {
            return () -> {};
        }
        rows.persist(StorageLevel.MEMORY_AND_DISK());
        cached = true;
        return () -> {
            cached = false;
            rows.unpersist();
        };
    }

    @Override
    public Dataset<Row> toRows(SparkSession spark, StructType schema, Fn<T, Iterator<Row>> maker) {
        MapPartitionsFunction<byte[], Row> expand =
                chunks -> Lazily.flatMap(chunks, bytes -> maker.apply(Bytes.read(bytes)));
        return cells.mapPartitions(expand, Encoders.row(schema));
    }
}
