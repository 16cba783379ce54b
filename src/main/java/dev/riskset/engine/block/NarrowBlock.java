package dev.riskset.engine.block;

import dev.riskset.Internal;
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
    private final Shell shell;

    /** The numeric columns that are not whole numbers, in order. They are the block's own arrays. */
    private final double[][] wide;

    /**
     * All but the wide columns, which are copied in bulk because Java's serialization would take them a byte at a time.
     */
    public static final class Shell implements Serializable {
        private final int size;

        /** Null in the slot of a wide column. */
        private final @Nullable NarrowColumn[] numbers;

        private final NarrowColumn[] codes;
        private final Key[][] levels;
        private final Tally tally;

        private Shell(Block block) {
            size = block.size();
            int[] scratch = new int[size];
            numbers = new NarrowColumn[block.numberSlots()];
            for (int slot = 0; slot < numbers.length; slot++) {
                numbers[slot] = NarrowColumn.of(block.numbers(slot), scratch);
            }
            codes = new NarrowColumn[block.factorSlots()];
            levels = new Key[codes.length][];
            for (int slot = 0; slot < codes.length; slot++) {
                codes[slot] = NarrowColumn.of(block.factor(slot).codes());
                levels[slot] = block.factor(slot).levels();
            }
            tally = block.tally();
        }

        /** The bytes of the wide columns. */
        public int wideBytes() {
            return Math.multiplyExact(Double.BYTES * size, wideSlots().length);
        }

        /** The block again, given what {@link #putWide} wrote. */
        public NarrowBlock fill(ByteBuffer bytes) {
            DoubleBuffer doubles = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
            double[][] wide = new double[wideSlots().length][size];
            Stream.of(wide).forEach(doubles::get);
            return new NarrowBlock(this, wide);
        }

        private int[] wideSlots() {
            return IntStream.range(0, numbers.length)
                    .filter(slot -> numbers[slot] == null)
                    .toArray();
        }
    }

    private NarrowBlock(Shell shell, double[][] wide) {
        this.shell = shell;
        this.wide = wide;
    }

    public static NarrowBlock of(Block block) {
        Shell shell = new Shell(block);
        return new NarrowBlock(
                shell, Arrays.stream(shell.wideSlots()).mapToObj(block::numbers).toArray(double[][]::new));
    }

    /** The block, with new arrays for its narrow columns. */
    public Block widen() {
        double[][] numbers = new double[shell.numbers.length][];
        for (int slot = 0, next = 0; slot < numbers.length; slot++) {
            NarrowColumn narrow = shell.numbers[slot];
            numbers[slot] = narrow == null ? wide[next++] : narrow.doubles(shell.size);
        }
        Factor[] factors = new Factor[shell.codes.length];
        Arrays.setAll(factors, slot -> new Factor(shell.codes[slot].ints(shell.size), shell.levels[slot]));
        return new Block(shell.size, numbers, factors, shell.tally);
    }

    /** The memory that it takes, with an allowance for its levels and the headers of its arrays. */
    public long footprint() {
        long narrow = Stream.concat(Arrays.stream(shell.numbers), Stream.of(shell.codes))
                .mapToLong(column -> column == null ? 32 : 48L + column.bytes().length)
                .sum();
        return 256
                + narrow
                + shell.wideBytes()
                + 128L
                        * Stream.of(shell.levels)
                                .mapToLong(levels -> levels.length)
                                .sum();
    }

    public Shell shell() {
        return shell;
    }

    /** Copies the wide columns out. */
    public void putWide(ByteBuffer bytes) {
        DoubleBuffer doubles = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
        Stream.of(wide).forEach(doubles::put);
    }

    /** What is serialized in its place, or in that of its block. */
    Serializable serialized(boolean asBlock) {
        ByteBuffer bytes = ByteBuffer.allocate(shell.wideBytes());
        putWide(bytes);
        return new Serialized(shell, bytes.array(), asBlock);
    }

    private record Serialized(Shell shell, byte[] wide, boolean asBlock) implements Serializable {
        private Object readResolve() {
            NarrowBlock narrow = shell.fill(ByteBuffer.wrap(wide));
            return asBlock ? narrow.widen() : narrow;
        }
    }

    private Object writeReplace() {
        return serialized(false);
    }
}
