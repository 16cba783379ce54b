package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Greatest;
import dev.riskset.engine.Maps;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.GroupedBlocks;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.engine.pass.Scope;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@code by} groups of a cohort, each surveyed and ready to be fitted by repeated passes. */
@Internal
public final class Groups<S extends Mergeable<S>> implements Revisits {
    /** The most numeric columns and levels of a model whose states are sure to be small. */
    private static final int SMALL_MODEL = 40;

    private final Scope scope;
    private Fn<Passes, S> survey;
    /** Those of gathered groups are made where they are needed. */
    private final Map<Key, Known<S>> surveys = new TreeMap<>();

    private GroupedBlocks blocks;

    private record Known<S>(@Nullable S survey) implements Serializable {}

    private record FirstPass<S extends Mergeable<S>>(S survey, Keyed<Sums> bytes, Greatest width)
            implements Mergeable<FirstPass<S>> {
        @Override
        public void merge(FirstPass<S> later) {
            survey.merge(later.survey);
            bytes.merge(later.bytes);
            width.merge(later.width);
        }
    }

    /** Caches the cohort's blocks and makes its first pass. {@code add} gathers what a fit must know before it starts. */
    public Groups(Cohort cohort, Fn.Zero<S> zero, Fn.Add<S, Block> add) {
        this(cohort, (Sample unused) -> zero.get(), add);
    }

    /** The same for a survey that holds a sample, which it is given empty. */
    public Groups(Cohort cohort, Fn<Sample, S> start, Fn.Add<S, Block> add) {
        int by = cohort.by().slot();
        scope = cohort.scope();
        scope.cache(cohort.blocksByGroup());
        FirstPass<S> first = cohort.survey(
                () -> new FirstPass<>(start.apply(new Sample()), new Keyed<>(), new Greatest()), (state, block) -> {
                    state.width.add(width(block, by));
                    Sums.addRows(state.bytes, block.factor(by), (double) block.bytes() / block.size());
                    if (by == Block.ABSENT) {
                        add.accept(state.survey, block);
                    }
                });
        blocks = new GroupedBlocks(
                cohort.blocks(),
                by,
                Maps.mapValues(first.bytes.states(), size -> (long) size.get(0)),
                first.width.value() <= SMALL_MODEL,
                scope);
        Fn<Passes, S> surveying = passes -> {
            Fn.Zero<Sample> samples = passes.samples();
            return passes.fold(() -> start.apply(samples.get()), add);
        };
        survey = surveying;
        first.bytes
                .states()
                .keySet()
                .forEach(key -> surveys.put(key, new Known<>(by == Block.ABSENT ? first.survey : null)));
        if (by != Block.ABSENT) {
            Map<Key, Boolean> large = surveys.keySet().stream()
                    .filter(key -> !blocks.isGathered(key))
                    .collect(Collectors.toMap(key -> key, key -> true));
            blocks.revisit(large, (unused, passes) -> surveying.apply(passes))
                    .forEach((key, own) -> surveys.put(key, new Known<>(own)));
        }
    }

    private static int width(Block block, int by) {
        return block.numberSlots()
                + IntStream.range(0, block.factorSlots())
                        .filter(slot -> slot != by)
                        .map(slot -> block.factor(slot).levels().length)
                        .sum();
    }

    /** Completes each group's survey by further passes over its rows. */
    public Groups<S> completed(Fn.Two<S, Passes, S> completion) {
        Fn<Passes, S> begun = survey;
        survey = passes -> completion.apply(begun.apply(passes), passes);
        blocks.revisit(largeSurveys(), completion).forEach((key, own) -> surveys.put(key, new Known<>(own)));
        return this;
    }

    /** The surveys of the groups that are not gathered. */
    public SortedMap<Key, S> largeSurveys() {
        SortedMap<Key, S> large = new TreeMap<>();
        surveys.forEach((key, known) -> Optional.ofNullable(known.survey).ifPresent(own -> large.put(key, own)));
        return large;
    }

    /** Lays out the rows of the groups that are not gathered anew, for all later passes. */
    public void rearrange(UnaryOperator<Chunks<Block>> arrangement) {
        if (!largeSurveys().isEmpty()) {
            blocks = blocks.rearranged(rows -> scope.cache(arrangement.apply(rows)));
        }
    }

    public GroupedBlocks blocks() {
        return blocks;
    }

    /** Fits every group, given its survey. */
    public <R extends Serializable> SortedMap<Key, R> fit(Fn.Two<S, Passes, R> fit) {
        Fn<Passes, S> own = survey;
        return blocks.revisit(
                surveys, (known, passes) -> fit.apply(known.survey == null ? own.apply(passes) : known.survey, passes));
    }

    @Override
    public <A extends Serializable, R extends Serializable> SortedMap<Key, R> revisit(
            Map<Key, A> arguments, Fn.Two<A, Passes, R> work) {
        return blocks.revisit(arguments, work);
    }
}
