package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Mergeable;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Chunks in this JVM's memory. */
@Internal
public record LocalChunks<T extends Serializable>(List<T> chunks) implements Chunks<T> {
    @Override
    public <U extends Serializable> Chunks<U> mapPartitions(Fn<Iterator<T>, Iterator<U>> function) {
        return new LocalChunks<>(Iterators.toList(function.apply(chunks.iterator())));
    }

    @Override
    public <U extends Serializable> Chunks<U> exchange(
            int parts, Fn<T, Integer> part, Fn<List<T>, Iterator<U>> reduce) {
        Map<Integer, List<T>> gathered =
                chunks.stream().collect(Collectors.groupingBy(part, TreeMap::new, Collectors.toList()));
        return new LocalChunks<>(
                Iterators.toList(Iterators.flatMap(gathered.values().iterator(), reduce)));
    }

    @Override
    public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, T> add) {
        return Folds.add(chunks.iterator(), zero, add);
    }

    @Override
    public Runnable cache() {
        return () -> {};
    }

    @Override
    public Dataset<Row> toRows(SparkSession spark, StructType schema, Fn<T, Iterator<Row>> rows) {
        return UdafChunks.of(spark, chunks).toRows(spark, schema, rows);
    }

    @Override
    public boolean isLocal() {
        return true;
    }
}
