package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.RadixSort;
import java.util.Arrays;

/**
 * Sums the weight of each level at each value, across a shuffle. The rows travel as blocks of four columns: the
 * identifier that they are shuffled by, a value, a level's index and a weight.
 */
@Internal
public final class LevelWeights {
    private LevelWeights() {}

    /** Takes the weight of each level at one value. The array is reused. */
    @FunctionalInterface
    public interface Visitor {
        void visit(double identifier, double value, double[] weights);
    }

    /**
     * The block to shuffle. Rows that agree in the first three columns become one, so that heavily tied data shuffle
     * little.
     */
    public static Block of(double[] identifier, double[] value, double[] level, double[] weight) {
        int size = value.length;
        int[] firsts = new int[size];
        double[] sums = new double[size];
        // Open addressing, at most a quarter full. A cell holds a place in firsts, plus one.
        int[] table = new int[8 * Integer.highestOneBit(size)];
        int count = 0;
        for (int row = 0; row < size; row++) {
            int at = hash(identifier[row], value[row], level[row]) & (table.length - 1);
            for (; table[at] != 0; at = (at + 1) & (table.length - 1)) {
                int first = firsts[table[at] - 1];
                if (identifier[row] == identifier[first] && value[row] == value[first] && level[row] == level[first]) {
                    break;
                }
            }
            if (table[at] == 0) {
                firsts[count++] = row;
                table[at] = count;
            }
            sums[table[at] - 1] += weight[row];
        }
        Block keys = new Block(size, new double[][] {identifier, value, level});
        return count == size
                ? keys.with(sums)
                : keys.select(Arrays.copyOf(firsts, count)).with(Arrays.copyOf(sums, count));
    }

    private static int hash(double identifier, double value, double level) {
        return (int) LongIndex.mix(LongIndex.mix(LongIndex.mix(0, identifier), value), level);
    }

    /** Visits each identifier's values in rising order. */
    public static void forEachValue(Block levelWeights, int levels, Visitor visitor) {
        double[] identifier = levelWeights.numbers(0);
        double[] value = levelWeights.numbers(1);
        int[] order = RadixSort.by(identifier, RadixSort.by(value, RadixSort.identity(value.length)));
        double[] weights = new double[levels];
        for (int at = 0; at < order.length; at++) {
            int row = order[at];
            weights[(int) levelWeights.numbers(2)[row]] += levelWeights.numbers(3)[row];
            if (at + 1 == order.length
                    || identifier[order[at + 1]] != identifier[row]
                    || value[order[at + 1]] != value[row]) {
                visitor.visit(identifier[row], value[row], weights);
                Arrays.fill(weights, 0);
            }
        }
    }
}
