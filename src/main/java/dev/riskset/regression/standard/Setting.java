package dev.riskset.regression.standard;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns rows into what they would be if one column had a chosen value, by replacing each slot that depends on it. */
@Internal
public final class Setting implements Serializable {
    private final Map<Integer, Fn<Block, double[]>> numbers = new HashMap<>();
    private final Map<Integer, Fn<Block, Factor>> factors = new HashMap<>();

    /** Gives all rows the same number in a slot. */
    public void fix(int slot, double number) {
        numbers.put(slot, rows -> rows.numbersOr(Block.ABSENT, number));
    }

    /** Gives all rows the same level in a slot. */
    public void fix(int slot, Key level) {
        factors.put(slot, rows -> Factor.constant(level, rows.size()));
    }

    /** The same for one of the columns whose combinations make a factor. */
    public void fixPart(int slot, int part, Key level) {
        factors.put(slot, rows -> {
            Factor old = rows.factor(slot);
            Map<Key, Integer> codes = new LinkedHashMap<>();
            int[] renumbered = old.lookUp(key -> codes.computeIfAbsent(
                    key.slice(0, part).concat(level).concat(key.slice(part + 1, key.size())), unseen -> codes.size()));
            return new Factor(
                    Vectors.select(renumbered, old.codes()), codes.keySet().toArray(Key[]::new));
        });
    }

    /** Takes a slot's values from another, which holds them as they were computed under this setting. */
    public void copy(int slot, boolean categorical, int from) {
        if (categorical) {
            factors.put(slot, rows -> rows.factor(from));
        } else {
            numbers.put(slot, rows -> rows.numbers(from));
        }
    }

    public Block apply(Block rows) {
        double[][] setNumbers = rows.numbersFrom(0);
        Factor[] setFactors =
                IntStream.range(0, rows.factorSlots()).mapToObj(rows::factor).toArray(Factor[]::new);
        numbers.forEach((slot, values) -> setNumbers[slot] = values.apply(rows));
        factors.forEach((slot, levels) -> setFactors[slot] = levels.apply(rows));
        return new Block(rows.size(), setNumbers, setFactors);
    }
}
