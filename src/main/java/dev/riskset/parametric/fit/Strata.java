package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The strata, each of which has a scale σ of its own, as with {@code strata} in R's {@code survreg}.
 *
 * @param levels the place of each stratum
 * @param names the name of each stratum's coefficient
 */
@Internal
public record Strata(int slot, Map<Key, Integer> levels, List<String> names) implements Serializable {
    public static final Strata NONE = new Strata(Block.ABSENT, Map.of(Key.ALL, 0), List.of());

    private static final int LIMIT = 200;

    /** Finds the strata in one pass, which is saved if none were asked for. */
    public static Strata of(int slot, List<String> columns, Passes passes) {
        if (slot == Block.ABSENT) {
            return NONE;
        }
        List<Key> keys =
                List.copyOf(passes.fold(Keyed<Sums>::new, (seen, rows) -> Sums.addRows(seen, rows.factor(slot), 1))
                        .sorted()
                        .keySet());
        InputException.check(
                keys.size() <= LIMIT,
                "strata have over " + LIMIT + " levels, each with a scale to estimate; join levels, or use by");
        return new Strata(
                slot,
                IntStream.range(0, keys.size()).boxed().collect(Collectors.toMap(keys::get, level -> level)),
                keys.stream()
                        .map(key -> "log(scale):"
                                + IntStream.range(0, key.size())
                                        .mapToObj(j -> columns.get(j) + "="
                                                + key.labels().get(j))
                                        .collect(Collectors.joining(", ")))
                        .toList());
    }

    /** The levels in their order; none without strata. */
    public List<Key> keys() {
        return isNone() ? List.of() : levels.keySet().stream().sorted().toList();
    }

    boolean isNone() {
        return slot == Block.ABSENT;
    }

    /** The level of each row whose strata are in this slot; −1 for one that the fit has not seen. */
    int[] of(Block rows, int inSlot) {
        if (isNone()) {
            return new int[rows.size()];
        }
        Factor factor = rows.factor(inSlot);
        return Vectors.select(factor.lookUp(key -> levels.getOrDefault(key, -1)), factor.codes());
    }
}
