package dev.riskset.engine.pass;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Lazily;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs a fit per {@code by} group without a Spark job per group. A few groups advance in {@link Lockstep} where their
 * rows lie. If there are many, the small ones are shuffled together once and fitted inside executors.
 */
public final class GroupedBlocks {
    private static final int FEW = 32;
    private static final long BIN_BYTES = 1 << 25;

    private final Settings settings;
    private final int by;
    private final Chunks<Block> scattered;
    /** One block for each group in {@link #gatheredKeys}. */
    private final Chunks<Block> gathered;

    private final Set<Key> gatheredKeys;

    /** Groups blocks by the factor in slot {@code by}, given about how many bytes each group has. */
    public GroupedBlocks(Chunks<Block> blocks, int by, SortedMap<Key, Long> bytes, Scope scope) {
        this.settings = scope.settings();
        this.by = by;
        this.scattered = blocks;
        boolean gather = bytes.size() > (blocks.isLocal() ? 1 : FEW);
        Map<Key, Integer> bins = gather ? bins(bytes) : Map.of();
        this.gatheredKeys = bins.keySet();
        this.gathered = bins.isEmpty() ? new LocalChunks<>(List.of()) : scope.cache(gather(blocks, by, bins));
    }

    /** Runs a fit on each group that has an argument. It may run in an executor. */
    public <A extends Serializable, R extends Serializable> SortedMap<Key, R> each(
            Map<Key, A> arguments, Fn.Two<A, Passes, R> fit) {
        SortedMap<Key, R> results = new TreeMap<>();
        List<Key> large = arguments.keySet().stream()
                .filter(key -> !gatheredKeys.contains(key))
                .toList();
        // The scope that cached the blocks has closed if a lazy table asks.
        try (Scope scope = new Scope(settings)) {
            Lockstep lockstep = new Lockstep(large.isEmpty() ? scattered : scope.cache(scattered), by);
            List<R> fits = lockstep.together(large.stream()
                    .<Supplier<R>>map(key -> () -> fit.apply(requireNonNull(arguments.get(key)), lockstep.group(key)))
                    .toList());
            IntStream.range(0, large.size()).forEach(i -> results.put(large.get(i), fits.get(i)));
        }
        inExecutors(gathered, by, new HashMap<>(arguments), fit)
                .forEach(result -> results.put(result.key, result.value));
        return results;
    }

    private record Fitted<R>(Key key, R value) implements Serializable {}

    private static <A, R> List<Fitted<R>> inExecutors(
            Chunks<Block> groups, int by, Map<Key, A> arguments, Fn.Two<A, Passes, R> fit) {
        return groups.fold(Bag<Fitted<R>>::new, (results, group) -> {
                    Key key = group.factor(by).at(0);
                    A argument = arguments.get(key);
                    if (argument != null) {
                        results.add(new Fitted<>(key, fit.apply(argument, Passes.over(List.of(group)))));
                    }
                })
                .items();
    }

    /** Packs the groups that are small enough into bins, of which there are enough to keep a small cluster busy. */
    private static Map<Key, Integer> bins(SortedMap<Key, Long> bytes) {
        long capacity = Math.min(
                BIN_BYTES, bytes.values().stream().mapToLong(size -> size).sum() / 16 + 1);
        Map<Key, Integer> bins = new HashMap<>();
        int bin = 0;
        long filled = 0;
        for (Map.Entry<Key, Long> group : bytes.entrySet()) {
            if (group.getValue() <= BIN_BYTES) {
                if (filled >= capacity) {
                    bin++;
                    filled = 0;
                }
                bins.put(group.getKey(), bin);
                filled += group.getValue();
            }
        }
        return bins;
    }

    private record Parcel(int bin, Block rows) implements Serializable {}

    private static Chunks<Block> gather(Chunks<Block> blocks, int by, Map<Key, Integer> bins) {
        Chunks<Parcel> parcels = blocks.mapPartitions(partition ->
                Lazily.flatMap(Lazily.batches(partition, Block::bytes, BIN_BYTES), batch -> {
                    Block rows = Block.concat(batch);
                    return rows
                            .split(rows.factor(by).rename(key -> new Key(bins.getOrDefault(key, -1))))
                            .entrySet()
                            .stream()
                            .map(part -> new Parcel(
                                    (Integer) requireNonNull(part.getKey().get(0)), part.getValue()))
                            .filter(parcel -> parcel.bin >= 0)
                            .iterator();
                }));
        return parcels.exchange(Collections.max(bins.values()) + 1, Parcel::bin, bin -> {
            Block rows = Block.concat(bin.stream().map(Parcel::rows).toList());
            return rows.split(rows.factor(by)).values().iterator();
        });
    }
}
