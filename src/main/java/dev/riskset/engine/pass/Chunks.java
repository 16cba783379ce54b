package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Mergeable;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * An ordered, partitioned collection of large objects, such as blocks of rows. Every algorithm is written once against
 * this interface, and runs as a UDAF, over an RDD or in a plain loop.
 */
@Internal
public interface Chunks<T extends Serializable> {
    /** Transforms each partition as it streams past. */
    <U extends Serializable> Chunks<U> mapPartitions(Fn<Iterator<T>, Iterator<U>> function);

    /**
     * Shuffles: partition k of the result is {@code reduce} of the chunks whose {@code part} is k, in their present order.
     * A part that gets no chunk is not reduced.
     */
    <U extends Serializable> Chunks<U> exchange(int parts, Fn<T, Integer> part, Fn<List<T>, Iterator<U>> reduce);

    /** Adds each partition's chunks to a state, and merges the states in order, as a tree. One pass. */
    <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, T> add);

    /** Keeps the chunks once they are computed, until the returned action is run. Does nothing if they are kept already. */
    Runnable cache();

    /** The rows that the chunks make, in order. */
    Dataset<Row> toRows(SparkSession spark, StructType schema, Fn<T, Iterator<Row>> rows);

    /** Whether the chunks are in this JVM, so that a pass costs no Spark job. */
    default boolean isLocal() {
        return false;
    }

    default <U extends Serializable> Chunks<U> map(Fn<T, U> function) {
        return mapPartitions(chunks -> Iterators.map(chunks, function));
    }

    default <U extends Serializable> Chunks<U> flatMap(Fn<T, Iterator<U>> function) {
        return mapPartitions(chunks -> Iterators.flatMap(chunks, function));
    }

    /** Brings the chunks to the driver. */
    default List<T> collect() {
        return fold(Bag<T>::new, Bag::add).items();
    }
}
