package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Dealer;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Shuffles of rows, which bring together those that belong together. */
@Internal
public final class Colocation {
    private static final int PART_BYTES = 1 << 26;
    private static final int BATCH_BYTES = 1 << 24;
    private static final int BLOCK_ROWS = 4096;
    private static final int LEAST_PARTS = 4;

    private Colocation() {}

    /** Into how many parts so many bytes are shuffled. */
    public static int parts(long bytes) {
        return (int) Math.max(LEAST_PARTS, bytes / PART_BYTES);
    }

    /** The same rows, about so many bytes, in blocks in which those with one number in slot {@code id} are consecutive and complete. */
    public static Chunks<Block> of(Chunks<Block> blocks, int id, long bytes) {
        int parts = parts(bytes);
        return deal(blocks, parts, rows -> split(rows, hashed(rows.numbers(id), parts)), rows -> {
            int[] order = RadixSort.by(rows.numbers(id), RadixSort.identity(rows.size()));
            double[] ids = Vectors.select(rows.numbers(id), order);
            return cut(rows, order, at -> ids[at] == ids[at - 1], at -> true);
        });
    }

    /**
     * Rows in a given order, as blocks of the usual size.
     *
     * @param joined whether the row at a place must be in one block with the row before
     * @param allowed whether it may be
     */
    public static Iterator<Block> cut(Block rows, int[] order, IntPredicate joined, IntPredicate allowed) {
        int[] next = {0};
        return Iterators.generate(() -> {
            int from = next[0]++;
            while (next[0] < order.length
                    && (joined.test(next[0]) || (next[0] - from < BLOCK_ROWS && allowed.test(next[0])))) {
                next[0]++;
            }
            return from < order.length
                    ? Optional.of(rows.select(Arrays.copyOfRange(order, from, next[0])))
                    : Optional.empty();
        });
    }

    private record Parcel(int part, Block rows) implements Serializable {}

    /** Shuffles the rows that {@code route} makes for each part, and reduces each part's rows as one block. */
    public static <U extends Serializable> Chunks<U> deal(
            Chunks<Block> blocks, int parts, Fn<Block, Map<Integer, Block>> route, Fn<Block, Iterator<U>> reduce) {
        return shuffle(
                blocks,
                parts,
                batch -> route.apply(Block.concat(batch)),
                arrivals -> reduce.apply(Block.concat(arrivals)));
    }

    /** Shuffles the rows to the part of their level in a slot, if it has one, and makes one block of each level. */
    static Chunks<Block> gather(Chunks<Block> blocks, int slot, Map<Key, Integer> partOfLevel) {
        int parts = Collections.max(partOfLevel.values()) + 1;
        return shuffle(
                blocks,
                parts,
                batch -> filled(Dealer.byPart(batch, slot, parts, level -> partOfLevel.getOrDefault(level, -1))),
                arrivals -> Dealer.byLevel(arrivals, slot, Integer.MAX_VALUE).iterator());
    }

    private static <U extends Serializable> Chunks<U> shuffle(
            Chunks<Block> blocks,
            int parts,
            Fn<List<Block>, Map<Integer, Block>> route,
            Fn<List<Block>, Iterator<U>> reduce) {
        Chunks<Parcel> parcels = blocks.mapPartitions(partition -> Iterators.flatMap(
                Iterators.batches(partition, Block::bytes, BATCH_BYTES),
                batch -> route.apply(batch).entrySet().stream()
                        .map(part -> new Parcel(part.getKey(), part.getValue()))
                        .iterator()));
        return parcels.exchange(
                parts,
                Parcel::part,
                arrivals -> reduce.apply(arrivals.stream().map(Parcel::rows).toList()));
    }

    /** The rows of each part, given each row's; those with a negative one are dropped. */
    public static Map<Integer, Block> split(Block rows, int[] part) {
        return filled(Dealer.byRow(
                rows, part, Math.max(0, 1 + Arrays.stream(part).max().orElse(-1))));
    }

    private static Map<Integer, Block> filled(List<Block> dealt) {
        Map<Integer, Block> parts = new TreeMap<>();
        IntStream.range(0, dealt.size())
                .filter(part -> dealt.get(part).size() > 0)
                .forEach(part -> parts.put(part, dealt.get(part)));
        return parts;
    }

    static int[] hashed(double[] ids, int parts) {
        return Arrays.stream(ids)
                .mapToInt(id -> Math.floorMod(LongIndex.hash((long) id), parts))
                .toArray();
    }
}
