package dev.riskset.regression.standard;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The rows of one group that are averaged, and the values that they are given.
 *
 * @param weight the slot of the weights
 * @param condition the slot that is 1 in the rows to be averaged; absent if all are
 * @param strata the slot of the strata
 * @param movesStrata whether a setting can put a row in another stratum
 * @param settings one for each value, that of the reference first
 */
@Internal
public record Scenarios(
        Measures measures, int weight, int condition, int strata, boolean movesStrata, List<Setting> settings)
        implements Serializable {
    /** The number of values. */
    public int values() {
        return settings.size();
    }

    /** Those of some rows that are averaged. */
    public Block chosen(Block rows) {
        return condition == Block.ABSENT ? rows : where(rows, i -> rows.numbers(condition)[i] == 1);
    }

    /** The rows as they are with a value, which is given by its place. */
    public Block set(int value, Block rows) {
        return settings.get(value).apply(rows);
    }

    /** The rows whose places pass a test. */
    public static Block where(Block rows, IntPredicate test) {
        int[] kept = IntStream.range(0, rows.size()).filter(test).toArray();
        return kept.length == rows.size() ? rows : rows.select(kept);
    }
}
