package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Deals the rows of several blocks into new ones, in their order and with a single copy. */
@Internal
public final class Dealer {
    private final List<Block> blocks;

    /** For each row of all blocks, its part or −1, and its place there. */
    private final int[] parts;

    private final int[] places;
    private final int[] sizes;

    private Dealer(List<Block> blocks, int[] parts, int count) {
        this.blocks = blocks;
        this.parts = parts;
        places = new int[parts.length];
        sizes = new int[count];
        for (int i = 0; i < parts.length; i++) {
            places[i] = parts[i] < 0 ? 0 : sizes[parts[i]]++;
        }
    }

    /** The rows of each of so many parts, given each row's. Those of a negative part are dropped. */
    public static List<Block> byRow(Block block, int[] parts, int count) {
        return new Dealer(List.of(block), parts, count).deal(block::factor, new Tally());
    }

    /** The rows of each of so many parts, which the level in a slot decides. Those of a negative part are dropped. */
    public static List<Block> byPart(List<Block> blocks, int slot, int count, ToIntFunction<Key> part) {
        Factor all = joined(blocks, slot);
        return new Dealer(blocks, Vectors.select(all.lookUp(part), all.codes()), count)
                .deal(factors(blocks, slot, all), new Tally());
    }

    /** Blocks of at most so many rows, each with one level in a slot. The first has the tallies of all. */
    public static List<Block> byLevel(List<Block> blocks, int slot, int mostRows) {
        Factor all = joined(blocks, slot);
        int[] parts = new int[all.codes().length];
        int[] open = new int[all.levels().length];
        int[] room = new int[open.length];
        int count = 0;
        for (int i = 0; i < parts.length; i++) {
            int code = all.codes()[i];
            if (room[code] == 0) {
                open[code] = count++;
                room[code] = mostRows;
            }
            room[code]--;
            parts[i] = open[code];
        }
        Tally tally = new Tally();
        blocks.forEach(block -> tally.merge(block.tally()));
        return new Dealer(blocks, parts, Math.max(1, count)).deal(factors(blocks, slot, all), tally);
    }

    private static Factor joined(List<Block> blocks, int slot) {
        return Factor.concat(blocks.stream().map(block -> block.factor(slot)).toList());
    }

    /** The factor in each slot over all blocks, where that of one slot is known already. */
    private static IntFunction<Factor> factors(List<Block> blocks, int knownSlot, Factor known) {
        return slot -> slot == knownSlot ? known : joined(blocks, slot);
    }

    private List<Block> deal(IntFunction<Factor> joined, Tally tally) {
        Block first = blocks.get(0);
        List<double[][]> numbers =
                IntStream.range(0, first.numberSlots()).mapToObj(this::numbers).toList();
        List<Factor[]> factors = IntStream.range(0, first.factorSlots())
                .mapToObj(slot -> dealt(joined.apply(slot)))
                .toList();
        return IntStream.range(0, sizes.length)
                .mapToObj(part -> new Block(
                        sizes[part],
                        numbers.stream().map(column -> column[part]).toArray(double[][]::new),
                        factors.stream().map(column -> column[part]).toArray(Factor[]::new),
                        part == 0 ? tally : new Tally()))
                .toList();
    }

    private double[][] numbers(int slot) {
        double[][] dealt = Arrays.stream(sizes).mapToObj(double[]::new).toArray(double[][]::new);
        int row = 0;
        for (Block block : blocks) {
            deal(block.numbers(slot), row, dealt);
            row += block.size();
        }
        return dealt;
    }

    private void deal(double[] values, int from, double[][] dealt) {
        for (int i = 0; i < values.length; i++) {
            int part = parts[from + i];
            if (part >= 0) {
                dealt[part][places[from + i]] = values[i];
            }
        }
    }

    private Factor[] dealt(Factor all) {
        int[][] dealt = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int i = 0; i < parts.length; i++) {
            if (parts[i] >= 0) {
                dealt[parts[i]][places[i]] = all.codes()[i];
            }
        }
        int[] scratch = new int[all.levels().length];
        return Stream.of(dealt)
                .map(codes -> Factor.renumbered(codes, all.levels(), scratch))
                .toArray(Factor[]::new);
    }
}
