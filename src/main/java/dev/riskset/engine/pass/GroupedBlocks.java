package dev.riskset.engine.pass;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Dealer;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sample;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a fit per {@code by} group without a Spark job per group. A few groups advance in {@link Lockstep} where their
 * rows lie. If there are many, the small ones are shuffled together once and fitted inside executors.
 */
@Internal
public final class GroupedBlocks implements Revisits {
    /** How many groups advance together, and how many do if their models are small. The driver holds the states of all. */
    private static final int FEW = 32;

    private static final int FEW_IF_SMALL = 128;

    /** Groups with less than this on average are fitted faster inside executors. */
    private static final long LEAST_BYTES = 1 << 21;

    private static final int BATCH_BYTES = 1 << 24;
    private static final int BLOCK_ROWS = 4096;
    private static final long BIN_BYTES = 1 << 25;

    private final Settings settings;
    private final int by;
    private final long bytes;
    private final int few;
    private final SortedMap<Key, Long> sizes;
    private final Chunks<Block> scattered;
    /** One block for each group in {@link #gatheredKeys}. */
    private final Chunks<Block> gathered;

    private final Set<Key> gatheredKeys;

    /**
     * Groups blocks by the factor in slot {@code by}.
     *
     * @param sizes about how many bytes each group has
     * @param small whether the models have few terms
     */
    public GroupedBlocks(Chunks<Block> blocks, int by, SortedMap<Key, Long> sizes, boolean small, Scope scope) {
        this.settings = scope.settings();
        this.by = by;
        this.bytes = sizes.values().stream().mapToLong(size -> size).sum();
        this.few = small && bytes >= LEAST_BYTES * sizes.size() ? FEW_IF_SMALL : FEW;
        this.sizes = sizes;
        this.scattered = blocks;
        Map<Key, Integer> bins = sizes.size() > (blocks.isLocal() ? 1 : few) ? bins(sizes, bytes) : Map.of();
        this.gatheredKeys = new HashSet<>(bins.keySet());
        this.gathered =
                bins.isEmpty() ? new LocalChunks<>(List.of()) : scope.cache(Colocation.gather(blocks, by, bins));
    }

    private GroupedBlocks(GroupedBlocks same, Chunks<Block> scattered) {
        this.settings = same.settings;
        this.by = same.by;
        this.bytes = same.bytes;
        this.few = same.few;
        this.sizes = same.sizes;
        this.scattered = scattered;
        this.gathered = same.gathered;
        this.gatheredKeys = same.gatheredKeys;
    }

    /**
     * The same rows in the same partitions, but where groups are few with each block holding only one. No pass then has to take them
     * apart again.
     */
    public static Chunks<Block> sorted(Chunks<Block> blocks, int by) {
        return by == Block.ABSENT || blocks.isLocal()
                ? blocks
                : blocks.mapPartitions(partition -> Iterators.flatMap(
                        Iterators.batches(partition, Block::bytes, BATCH_BYTES),
                        batch -> (isWorthSorting(batch, by) ? Dealer.byLevel(batch, by, BLOCK_ROWS) : batch)
                                .iterator()));
    }

    /** Many groups would make tiny blocks. */
    private static boolean isWorthSorting(List<Block> batch, int by) {
        List<Key[]> levels =
                batch.stream().map(block -> block.factor(by).levels()).toList();
        return levels.stream().anyMatch(own -> own.length > 1)
                && levels.stream()
                                .flatMap(Stream::of)
                                .distinct()
                                .limit(FEW_IF_SMALL + 1)
                                .count()
                        <= FEW_IF_SMALL;
    }

    /** About how many bytes the rows have. */
    public long bytes() {
        return bytes;
    }

    public boolean isGathered(Key group) {
        return gatheredKeys.contains(group);
    }

    /** The same groups, with the rows of those that are not gathered laid out anew. */
    public GroupedBlocks rearranged(UnaryOperator<Chunks<Block>> arrangement) {
        Set<Key> elsewhere = gatheredKeys;
        int slot = by;
        return new GroupedBlocks(
                this,
                arrangement.apply(
                        elsewhere.isEmpty()
                                ? scattered
                                : scattered.flatMap(block -> block.split(block.factor(slot)).entrySet().stream()
                                        .filter(group -> !elsewhere.contains(group.getKey()))
                                        .map(Map.Entry::getValue)
                                        .iterator())));
    }

    @Override
    public <A extends Serializable, R extends Serializable> SortedMap<Key, R> revisit(
            Map<Key, A> arguments, Fn.Two<A, Passes, R> work) {
        SortedMap<Key, R> results = new TreeMap<>();
        List<Key> large =
                arguments.keySet().stream().filter(key -> !isGathered(key)).toList();
        // The scope that cached the blocks has closed if a lazy table asks.
        try (Scope scope = new Scope(settings)) {
            Lockstep lockstep =
                    new Lockstep(large.isEmpty() ? scattered : scope.cache(scattered), by, Colocation.parts(bytes));

            List<R> fits = lockstep.inWaves(
                    few,
                    large.stream()
                            .<Supplier<R>>map(key -> () ->
                                    work.apply(requireNonNull(arguments.get(key)), lockstep.group(key, samples(key))))
                            .toList());
            IntStream.range(0, large.size()).forEach(i -> results.put(large.get(i), fits.get(i)));
        }
        Map<Key, A> small = new HashMap<>(arguments);
        small.keySet().retainAll(gatheredKeys);
        if (!small.isEmpty()) {
            inExecutors(gathered, by, small, work).forEach(result -> results.put(result.key, result.value));
        }
        return results;
    }

    private Fn.Zero<Sample> samples(Key group) {
        long own = sizes.getOrDefault(group, 0L);
        int groups = sizes.size() - gatheredKeys.size();
        return groups > 1 ? () -> Sample.ofGroup(own, groups) : Sample::new;
    }

    /** Makes something of one of a group's blocks. */
    @FunctionalInterface
    public interface Maker<A, U> extends Serializable {
        Iterator<U> make(A argument, Key group, Block rows);
    }

    /** What is made of the blocks of each group that has an argument: one collection for the gathered groups, and one for the rest. */
    public <A extends Serializable, U extends Serializable> List<Chunks<U>> flatMap(
            Map<Key, A> arguments, Maker<A, U> maker) {
        int slot = by;
        List<Chunks<U>> made = new ArrayList<>();
        for (boolean small : new boolean[] {true, false}) {
            Map<Key, A> own = new HashMap<>(arguments);
            own.keySet().removeIf(key -> isGathered(key) != small);
            if (!own.isEmpty()) {
                made.add((small ? gathered : scattered)
                        .flatMap(block -> Iterators.flatMap(
                                block.split(block.factor(slot)).entrySet().stream()
                                        .filter(group -> own.containsKey(group.getKey()))
                                        .iterator(),
                                group -> maker.make(
                                        requireNonNull(own.get(group.getKey())), group.getKey(), group.getValue()))));
            }
        }
        return made;
    }

    private record Done<R>(Key key, R value) implements Serializable {}

    private static <A, R> List<Done<R>> inExecutors(
            Chunks<Block> groups, int by, Map<Key, A> arguments, Fn.Two<A, Passes, R> work) {
        return groups.fold(Bag<Done<R>>::new, (results, group) -> {
                    Key key = group.factor(by).at(0);
                    A argument = arguments.get(key);
                    if (argument != null) {
                        results.add(new Done<>(key, work.apply(argument, Passes.over(List.of(group)))));
                    }
                })
                .items();
    }

    /** Packs the groups that are small enough into bins, of which there are enough to keep a small cluster busy. */
    private static Map<Key, Integer> bins(SortedMap<Key, Long> sizes, long total) {
        long capacity = Math.min(BIN_BYTES, total / 16 + 1);
        Map<Key, Integer> bins = new HashMap<>();
        int bin = 0;
        long filled = 0;
        for (Map.Entry<Key, Long> group : sizes.entrySet()) {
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
}
