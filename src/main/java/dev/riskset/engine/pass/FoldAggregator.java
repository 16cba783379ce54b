package dev.riskset.engine.pass;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import java.io.Serializable;
import java.util.TreeMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.expressions.Aggregator;
import org.apache.spark.sql.functions;
import scala.Tuple2;

/**
 * A fold as a UDAF over (partition, chunk) pairs. Spark merges buffers in whatever order they arrive, so each
 * partition's state is kept apart until the end, and a rerun gives the same digits.
 */
final class FoldAggregator<T, S extends Mergeable<S>>
        extends Aggregator<Tuple2<Integer, byte[]>, FoldAggregator.Buffer<S>, byte[]> {
    /** A state per partition. Public because Spark's encoder demands it. */
    public record Buffer<S>(TreeMap<Integer, S> states) implements Serializable {}

    private final Fn.Zero<S> zero;
    private final Fn.Add<S, T> add;

    FoldAggregator(Fn.Zero<S> zero, Fn.Add<S, T> add) {
        this.zero = zero;
        this.add = add;
    }

    /** This aggregate of two columns. */
    Column of(Column partition, Column chunk) {
        return functions
                .udaf(this, Encoders.tuple(Encoders.INT(), Encoders.BINARY()))
                .apply(partition, chunk);
    }

    @Override
    public Buffer<S> zero() {
        return new Buffer<>(new TreeMap<>());
    }

    @Override
    public Buffer<S> reduce(Buffer<S> buffer, Tuple2<Integer, byte[]> row) {
        add.accept(buffer.states.computeIfAbsent(row._1(), first -> zero.get()), Bytes.read(row._2()));
        return buffer;
    }

    @Override
    public Buffer<S> merge(Buffer<S> buffer, Buffer<S> other) {
        other.states.forEach((partition, state) -> buffer.states.merge(partition, state, (earlier, later) -> {
            earlier.merge(later);
            return earlier;
        }));
        return buffer;
    }

    @Override
    public byte[] finish(Buffer<S> buffer) {
        return Bytes.of(Folds.merge(buffer.states.values().iterator(), zero));
    }

    @Override
    @SuppressWarnings("unchecked") // a class literal cannot name its type argument
    public Encoder<Buffer<S>> bufferEncoder() {
        return Encoders.javaSerialization((Class<Buffer<S>>) (Class<?>) Buffer.class);
    }

    @Override
    public Encoder<byte[]> outputEncoder() {
        return Encoders.BINARY();
    }
}
