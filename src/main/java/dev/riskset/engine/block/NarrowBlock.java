package dev.riskset.engine.block;

import dev.riskset.Internal;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A block as it is cached and sent: each column in the narrowest type that loses nothing. */
@Internal
public final class NarrowBlock implements Serializable {
    private final int size;

    /** Null in the slot of a wide column, which is one that is not of whole numbers. */
    private final @Nullable NarrowColumn[] numbers;

    private final NarrowColumn[] codes;
    private transient Key[][] levels;
    private final Tally tally;

    /** The wide columns in order. They are the block's own arrays. */
    private transient double[][] wide;

    /** A stream of objects that takes wide columns apart and in bulk, where Java would go a byte at a time. */
    public interface BulkOutput {
        void writeLater(double[] column);
    }

    /** The stream that gives them back in the same order. */
    public interface BulkInput {
        DoubleBuffer columns();
    }

    public NarrowBlock(Block block) {
        size = block.size();
        int[] scratch = new int[size];
        numbers = new NarrowColumn[block.numberSlots()];
        for (int slot = 0; slot < numbers.length; slot++) {
            numbers[slot] = NarrowColumn.of(block.numbers(slot), scratch);
        }
        wide = wideSlots().mapToObj(block::numbers).toArray(double[][]::new);
        codes = new NarrowColumn[block.factorSlots()];
        levels = new Key[codes.length][];
        for (int slot = 0; slot < codes.length; slot++) {
            codes[slot] = NarrowColumn.of(block.factor(slot).codes());
            levels[slot] = block.factor(slot).levels();
        }
        tally = block.tally();
    }

    /** The block, with new arrays for its narrow columns. */
    public Block widen() {
        double[][] columns = new double[numbers.length][];
        for (int slot = 0, next = 0; slot < columns.length; slot++) {
            NarrowColumn narrow = numbers[slot];
            columns[slot] = narrow == null ? wide[next++] : narrow.doubles(size);
        }
        Factor[] factors = new Factor[codes.length];
        Arrays.setAll(factors, slot -> new Factor(codes[slot].ints(size), levels[slot]));
        return new Block(size, columns, factors, tally);
    }

    /** The memory that it takes, with an allowance for its levels and the headers of its arrays. */
    public long footprint() {
        long columns = Stream.concat(Arrays.stream(numbers), Stream.of(codes))
                .mapToLong(column -> 48 + (column == null ? (long) Double.BYTES * size : column.bytes().length))
                .sum();
        return 256
                + columns
                + 128L * Stream.of(levels).mapToLong(own -> own.length).sum();
    }

    private IntStream wideSlots() {
        return IntStream.range(0, numbers.length).filter(slot -> numbers[slot] == null);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        for (Key[] own : levels) {
            out.writeObject(Key.compact(own));
        }
        if (out instanceof BulkOutput bulk) {
            Stream.of(wide).forEach(bulk::writeLater);
            return;
        }
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Double.BYTES * size, wide.length));
        Stream.of(wide).forEach(doubles(bytes)::put);
        out.writeObject(bytes.array());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        levels = new Key[codes.length][];
        for (int slot = 0; slot < levels.length; slot++) {
            levels[slot] = Key.expand(in.readObject());
        }
        DoubleBuffer columns =
                in instanceof BulkInput bulk ? bulk.columns() : doubles(ByteBuffer.wrap((byte[]) in.readObject()));
        wide = new double[(int) wideSlots().count()][size];
        Stream.of(wide).forEach(columns::get);
    }

    /** Bytes as doubles, in the order in which most processors need not turn them. */
    public static DoubleBuffer doubles(ByteBuffer bytes) {
        return bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    }
}
