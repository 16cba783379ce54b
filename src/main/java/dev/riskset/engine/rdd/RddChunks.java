package dev.riskset.engine.rdd;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoSerializable;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.NarrowBlock;
import dev.riskset.engine.pass.Bytes;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Folds;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.KnownSizeEstimation;
import org.apache.spark.util.SizeEstimator;
import scala.Tuple2;

/** Chunks as the objects of an RDD, which a cached pass reads without decoding. */
final class RddChunks<T extends Serializable> implements Chunks<T> {
    /** How many states one task, or the driver, merges. */
    private static final int FAN_IN = 16;

    /** What is cached. */
    private final JavaRDD<Sized<T>> stored;

    private final JavaRDD<T> rdd;

    /** Tasks get a copy as it stands when their job starts, and so narrow only the blocks that will be kept. */
    private final AtomicBoolean cached;

    RddChunks(JavaRDD<T> rdd) {
        AtomicBoolean kept = new AtomicBoolean();
        this.cached = kept;
        this.stored = rdd.map(chunk -> new Sized<>(chunk, kept.get()));
        this.rdd = stored.map(Sized::chunk);
    }

    /** Spares Spark from walking through the same chunks again and again, as it watches a cached partition grow. */
    private static final class Sized<T extends Serializable>
            implements KnownSizeEstimation, KryoSerializable, Serializable {
        /** The chunk, or in place of a block its {@link NarrowBlock}. */
        private Serializable held;

        Sized(T chunk, boolean narrow) {
            held = narrow && chunk instanceof Block block ? new NarrowBlock(block) : chunk;
        }

        @SuppressWarnings("unchecked") // only a block is ever held in another form
        T chunk() {
            return (T) (held instanceof NarrowBlock narrow ? narrow.widen() : held);
        }

        @Override
        public long estimatedSize() {
            return held instanceof NarrowBlock block ? block.footprint() : SizeEstimator.estimate(held);
        }

        /** For a cache that spills under Kryo, which can write neither records nor lambdas. */
        @Override
        public void write(Kryo kryo, Output out) {
            byte[] bytes = Bytes.of(held);
            out.writeInt(bytes.length);
            out.writeBytes(bytes);
        }

        @Override
        public void read(Kryo kryo, Input in) {
            held = Bytes.read(in.readBytes(in.readInt()));
        }
    }

    @Override
    public <U extends Serializable> Chunks<U> mapPartitions(Fn<Iterator<T>, Iterator<U>> function) {
        return new RddChunks<>(rdd.mapPartitions(function::apply));
    }

    @Override
    public <U extends Serializable> Chunks<U> exchange(
            int parts, Fn<T, Integer> part, Fn<List<T>, Iterator<U>> reduce) {
        return new RddChunks<>(shuffle(rdd, parts, (source, chunk) -> part.apply(chunk), reduce));
    }

    @Override
    public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, T> add) {
        JavaRDD<S> states = rdd.mapPartitions(
                chunks -> List.of(Folds.add(chunks, zero, add)).iterator());
        for (int count = rdd.getNumPartitions(); count > FAN_IN; ) {
            count = (count + FAN_IN - 1) / FAN_IN;
            states = shuffle(
                    states,
                    count,
                    (source, state) -> source / FAN_IN,
                    branch -> List.of(Folds.merge(branch.iterator(), zero)).iterator());
        }
        List<byte[]> sent = Folds.unwrapping(states.map(Bytes::of)::collect);
        return Folds.merge(Iterators.map(sent.iterator(), Bytes::<S>read), zero);
    }

    private static <T extends Serializable, U> JavaRDD<U> shuffle(
            JavaRDD<T> rdd, int parts, Fn.Two<Integer, T, Integer> part, Fn<List<T>, Iterator<U>> reduce) {
        JavaRDD<Tuple2<Integer, Tuple2<Integer, byte[]>>> addressed = rdd.mapPartitionsWithIndex(
                (source, chunks) -> Iterators.map(
                        chunks,
                        chunk -> new Tuple2<>(part.apply(source, chunk), new Tuple2<>(source, Bytes.of(chunk)))),
                false);
        return JavaPairRDD.fromJavaRDD(addressed)
                .partitionBy(new HashPartitioner(parts))
                .values()
                .mapPartitions(arrivals -> {
                    // Sources arrive in any order, but each one's chunks in theirs.
                    List<T> chunks = Iterators.toList(
                                    Iterators.map(arrivals, sent -> Map.entry(sent._1(), Bytes.<T>read(sent._2()))))
                            .stream()
                            .sorted(Map.Entry.comparingByKey())
                            .map(Map.Entry::getValue)
                            .toList();
                    return chunks.isEmpty() ? Collections.emptyIterator() : reduce.apply(chunks);
                });
    }

    @Override
    public Runnable cache() {
        if (cached.getAndSet(true)) {
            return () -> {};
        }
        stored.persist(StorageLevel.MEMORY_AND_DISK());

        return () -> {
            cached.set(false);
            stored.unpersist(false);
        };
    }

    @Override
    public Dataset<Row> toRows(SparkSession spark, StructType schema, Fn<T, Iterator<Row>> rows) {
        return spark.createDataFrame(rdd.mapPartitions(chunks -> Iterators.flatMap(chunks, rows)), schema);
    }
}
