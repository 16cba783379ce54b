package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.fit.Attempt;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The levels that the factor in a slot has in one {@code by} group, in some order, with the weight of each. */
@Internal
public record Levels(int slot, List<Key> keys, double[] weights) implements Serializable {
    private static final int MOST_IN_A_MODEL = 100;

    /**
     * Finds the levels in one pass, and sorts them. More than {@code most} are refused; {@code described} names the
     * column in that message.
     */
    public static Levels of(Passes passes, int slot, int weight, int most, String described) {
        SortedMap<Key, Sums> seen = passes.fold(Keyed<Sums>::new, (state, rows) -> {
                    Sums.addColumns(state, rows.factor(slot), rows.numbersOr(weight, 1));
                    checkCount(state.states().size(), most, described);
                })
                .sorted();
        checkCount(seen.size(), most, described);
        return new Levels(
                slot,
                List.copyOf(seen.keySet()),
                seen.values().stream().mapToDouble(sums -> sums.get(0)).toArray());
    }

    /** Refuses more than {@code most} levels. */
    public static void checkCount(int levels, int most, String described) {
        if (levels > most) {
            throw new InputException(described + " has over " + Words.count(most, "level")
                    + "; join some, or turn a number into classes");
        }
    }

    /** The levels of an outcome that is to be modelled. The attempt fails if there is only one. */
    public static Attempt<Levels> toModel(Passes passes, int slot, int weight, String described) {
        Levels levels = of(passes, slot, weight, MOST_IN_A_MODEL, described);
        return levels.size() > 1
                ? Attempt.of(levels)
                : Attempt.failed(described + " has a single level, so no model can be fitted");
    }

    public int size() {
        return keys.size();
    }

    /** The place of a level as the user wrote it, or −1. */
    public int find(String text) {
        return IntStream.range(0, size())
                .filter(k -> keys.get(k).is(text))
                .findFirst()
                .orElse(-1);
    }

    /** Reordered by a number for each; equal ones keep their order. */
    public Levels sortedBy(ToIntFunction<Key> place) {
        int[] order = IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingInt(k -> place.applyAsInt(keys.get(k))))
                .mapToInt(k -> k)
                .toArray();
        return new Levels(slot, Arrays.stream(order).mapToObj(keys::get).toList(), Vectors.select(weights, order));
    }

    /** The place of each row's level. */
    public int[] indices(Block rows) {
        return Vectors.select(
                rows.factor(slot).lookUp(keys::indexOf), rows.factor(slot).codes());
    }
}
