package dev.riskset.engine.input;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.GroupedBlocks;
import dev.riskset.engine.pass.Passes;
import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The {@code by} groups of a cohort, each surveyed and ready to be fitted by repeated passes. */
public final class Groups<S extends Mergeable<S>> {
    private final GroupedBlocks blocks;
    private final Set<Key> keys;
    private final Fn<Passes, S> survey;

    /** Caches the cohort's blocks and makes its first pass. {@code add} gathers what a fit must know before it starts. */
    public Groups(Cohort cohort, Fn.Zero<S> zero, Fn.Add<S, Block> add) {
        int by = cohort.by().slot();
        cohort.scope().cache(cohort.blocks());
        SortedMap<Key, Long> bytes = new TreeMap<>();
        if (by == Block.ABSENT) {
            S only = cohort.survey(zero, add);
            bytes.put(Key.ALL, 0L);
            survey = passes -> only;
        } else {
            cohort.survey(
                            Keyed<Sums>::new,
                            (sizes, block) ->
                                    Sums.addRows(sizes, block.factor(by), (double) block.bytes() / block.size()))
                    .states()
                    .forEach((key, size) -> bytes.put(key, (long) size.get(0)));
            survey = passes -> passes.fold(zero, add);
        }
        blocks = new GroupedBlocks(cohort.blocks(), by, bytes, cohort.scope());
        keys = bytes.keySet();
    }

    /** Fits every group, given its survey. */
    public <R extends Serializable> SortedMap<Key, R> fit(Fn.Two<S, Passes, R> fit) {
        Fn<Passes, S> first = survey;
        return blocks.each(
                keys.stream().collect(Collectors.toMap(key -> key, key -> true)),
                (unused, passes) -> fit.apply(first.apply(passes), passes));
    }

    /** Makes further passes for the groups that have an argument, such as an earlier fit. */
    public <A extends Serializable, R extends Serializable> SortedMap<Key, R> revisit(
            Map<Key, A> arguments, Fn.Two<A, Passes, R> work) {
        return blocks.each(arguments, work);
    }
}
