package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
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
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/** Chunks as the binary cells of a Dataset. It needs only the DataFrame API, so it runs where RDDs are banned. */
@Internal
public final class UdafChunks<T extends Serializable> implements Chunks<T> {
    private static final String CHUNK = "value";
    private static final String PART = "part";
    private static final String BRANCH = "branch";

    /** How many states one task merges, and about the most that the driver does. */
    private static final int FAN_IN = 32;

    /** A chunk per row, with its partition and that one's branch of the tree: stored, since a projection would copy the chunk. */
    private final Dataset<Row> rows;

    private final Dataset<byte[]> cells;
    private boolean cached;

    /** How many branches the partitions make. The DataFrame API does not tell, so it is a guess until the first fold. */
    private int branches = FAN_IN;

    private UdafChunks(Dataset<byte[]> cells) {
        this.rows = cells.withColumn(PART, functions.spark_partition_id())
                .withColumn(BRANCH, branchOf(functions.col(PART)));
        this.cells = rows.select(CHUNK).as(Encoders.BINARY());
    }

    /** The chunks that each partition of a Dataset makes. */
    public static <R, T extends Serializable> UdafChunks<T> from(
            Dataset<R> source, Fn<Iterator<R>, Iterator<T>> chunks) {
        MapPartitionsFunction<R, byte[]> encode = items -> Iterators.map(chunks.apply(items), Bytes::of);
        return new UdafChunks<>(source.mapPartitions(encode, Encoders.BINARY()));
    }

    /** Hands the driver's chunks to Spark. */
    public static <T extends Serializable> UdafChunks<T> of(SparkSession spark, List<T> chunks) {
        return new UdafChunks<>(
                spark.createDataset(chunks.stream().map(Bytes::of).toList(), Encoders.BINARY()));
    }

    @Override
    public <U extends Serializable> Chunks<U> mapPartitions(Fn<Iterator<T>, Iterator<U>> function) {
        UdafChunks<U> mapped = from(cells, bytes -> function.apply(Iterators.map(bytes, Bytes::<T>read)));
        mapped.branches = branches;
        return mapped;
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
        UdafChunks<U> reduced = from(
                shuffled,
                bytes -> new LocalChunks<>(Iterators.toList(Iterators.map(bytes, Bytes::<T>read)))
                        .exchange(parts, part, reduce)
                        .collect()
                        .iterator());
        reduced.branches = parts / FAN_IN;
        return reduced;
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
        Dataset<Row> states = rows.groupBy(BRANCH)
                .agg(
                        new FoldAggregator<>(zero, add).of(functions.col(PART), functions.col(CHUNK)),
                        functions.col(BRANCH))
                .toDF(PART, CHUNK, BRANCH);
        for (int left = branches; left >= FAN_IN; left /= FAN_IN) {
            states = states.groupBy(branchOf(functions.col(PART)))
                    .agg(
                            new FoldAggregator<S, S>(zero, S::merge).of(functions.col(PART), functions.col(CHUNK)),
                            functions.max(BRANCH))
                    .toDF(PART, CHUNK, BRANCH);
        }
        List<Row> merged = Folds.unwrapping(states::collectAsList).stream()
                .sorted(Comparator.comparingInt(row -> row.getInt(0)))
                .toList();
        merged.forEach(row -> branches = row.getInt(2) + 1);
        return Folds.merge(Iterators.map(merged.iterator(), row -> Bytes.<S>read((byte[]) row.get(1))), zero);
    }

    private static Column branchOf(Column part) {
        return part.divide(FAN_IN).cast("int");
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
                chunks -> Iterators.flatMap(chunks, bytes -> maker.apply(Bytes.read(bytes)));
        return cells.mapPartitions(expand, Encoders.row(schema));
    }
}
