package dev.riskset.engine.block;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Some rows, column by column. Columns are known by their slot; an option that was not given has {@link #ABSENT}. */
@Internal
public final class Block implements Serializable {
    /** The slot of a column that is not there. */
    public static final int ABSENT = -1;

    private final int size;
    private final double[][] numbers;
    private final Factor[] factors;
    private final Tally tally;

    public Block(int size, double[][] numbers, Factor... factors) {
        this(size, numbers, factors, new Tally());
    }

    Block(int size, double[][] numbers, Factor[] factors, Tally tally) {
        this.size = size;
        this.numbers = numbers;
        this.factors = factors;
        this.tally = tally;
    }

    /** The number of rows. */
    public int size() {
        return size;
    }

    /** The bytes of its numbers and codes. */
    public int bytes() {
        return (int) Math.min(Integer.MAX_VALUE, size * (8L * numbers.length + 4L * factors.length));
    }

    /** The numeric columns from this slot on. */
    public double[][] numbersFrom(int slot) {
        return Arrays.copyOfRange(numbers, slot, numbers.length);
    }

    /** A numeric column. */
    public double[] numbers(int slot) {
        return numbers[slot];
    }

    /** A numeric column, or a constant one if it is absent. */
    public double[] numbersOr(int slot, double constant) {
        if (slot != ABSENT) {
            return numbers[slot];
        }
        double[] column = new double[size];
        Arrays.fill(column, constant);
        return column;
    }

    /** A categorical column; an absent one has the single level {@link Key#ALL}. */
    public Factor factor(int slot) {
        return slot == ABSENT ? Factor.constant(Key.ALL, size) : factors[slot];
    }

    /** What became of the rows that were read for this block. Blocks made from other blocks have an empty tally. */
    public Tally tally() {
        return tally;
    }

    public int numberSlots() {
        return numbers.length;
    }

    public int factorSlots() {
        return factors.length;
    }

    /** With a further numeric column, in the last slot. */
    public Block with(double[] column) {
        return new Block(
                size,
                Stream.concat(Stream.of(numbers), Stream.<double[]>of(column)).toArray(double[][]::new),
                factors);
    }

    /** With a further factor, in the last slot. */
    public Block with(Factor factor) {
        return new Block(
                size,
                numbers,
                Stream.concat(Stream.of(factors), Stream.of(factor)).toArray(Factor[]::new));
    }

    /** A number for each row, computed level by level. */
    public double[] mapGroups(Factor by, BiFunction<Key, Block, double[]> function) {
        Map<Key, Block> parts = split(by);
        double[][] own = Stream.of(by.levels())
                .map(level -> function.apply(level, requireNonNull(parts.get(level))))
                .toArray(double[][]::new);
        int[] taken = new int[own.length];
        return own.length == 1
                ? own[0]
                : Arrays.stream(by.codes())
                        .mapToDouble(code -> own[code][taken[code]++])
                        .toArray();
    }

    /** The given rows, in the given order. */
    public Block select(int[] rows) {
        return select(rows, new Tally());
    }

    Block select(int[] rows, Tally newTally) {
        double[][] picked = new double[numbers.length][rows.length];
        for (int slot = 0; slot < picked.length; slot++) {
            double[] from = numbers[slot];
            double[] to = picked[slot];
            for (int i = 0; i < rows.length; i++) {
                to[i] = from[rows[i]];
            }
        }
        return new Block(
                rows.length,
                picked,
                Stream.of(factors).map(factor -> factor.select(rows)).toArray(Factor[]::new),
                newTally);
    }

    /** The rows of each level of a factor over this block. */
    public Map<Key, Block> split(Factor by) {
        if (by.levels().length == 1) {
            return Map.of(by.levels()[0], this);
        }
        List<Block> dealt = Dealer.byRow(this, by.codes(), by.levels().length);
        Map<Key, Block> parts = new LinkedHashMap<>();
        for (int code = 0; code < dealt.size(); code++) {
            parts.put(by.levels()[code], dealt.get(code));
        }
        return parts;
    }

    /** The rows of one or more blocks with the same slots. */
    public static Block concat(List<Block> blocks) {
        Block first = blocks.get(0);
        int size = blocks.stream().mapToInt(Block::size).sum();
        double[][] numbers = new double[first.numbers.length][size];
        int row = 0;
        for (Block block : blocks) {
            for (int slot = 0; slot < numbers.length; slot++) {
                System.arraycopy(block.numbers[slot], 0, numbers[slot], row, block.size);
            }
            row += block.size;
        }
        Factor[] factors = new Factor[first.factors.length];
        Arrays.setAll(
                factors,
                slot -> Factor.concat(
                        blocks.stream().map(block -> block.factors[slot]).toList()));
        return new Block(size, numbers, factors);
    }

    private record Serialized(NarrowBlock narrow) implements Serializable {
        private Object readResolve() {
            return narrow.widen();
        }
    }

    private Object writeReplace() {
        return new Serialized(new NarrowBlock(this));
    }
}
