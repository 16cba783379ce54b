package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.numeric.Vectors;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Grouped sums, for analyses that need no more of their rows. */
@Internal
public final class Totals {
    private Totals() {}

    /** Makes the cohort's first pass: for each key, the sum over its rows of each of the columns that a block gives. */
    public static SortedMap<Key, Sums> of(Cohort cohort, Fn<Block, Factor> key, Fn<Block, double[][]> columns) {
        return cohort.survey(
                        Keyed<Sums>::new, (state, rows) -> Sums.addColumns(state, key.apply(rows), columns.apply(rows)))
                .sorted();
    }

    /** A column times the weights; an absent column is 0. */
    public static double[] weighted(Block rows, int slot, int weight) {
        return Vectors.times(rows.numbersOr(slot, 0), rows.numbersOr(weight, 1));
    }

    /** A map split by the first so many columns of its keys; the inner maps have the rest. */
    public static <V> SortedMap<Key, SortedMap<Key, V>> nest(Map<Key, V> flat, int columns) {
        SortedMap<Key, SortedMap<Key, V>> nested = new TreeMap<>();
        flat.forEach((key, value) -> nested.computeIfAbsent(key.slice(0, columns), first -> new TreeMap<>())
                .put(key.slice(columns, key.size()), value));
        return nested;
    }

    /** The total of one of the sums. */
    public static double total(Map<Key, Sums> parts, int sum) {
        return parts.values().stream().mapToDouble(sums -> sums.get(sum)).sum();
    }
}
