package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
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
        int[] order =
                RadixSort.by(identifier, RadixSort.by(value, RadixSort.by(level, RadixSort.identity(value.length))));
        int[] firsts = new int[order.length];
        double[] sums = new double[order.length];
        int count = 0;
        for (int row : order) {
            int last = firsts[Math.max(0, count - 1)];
            if (count == 0
                    || identifier[row] != identifier[last]
                    || value[row] != value[last]
                    || level[row] != level[last]) {
                firsts[count++] = row;
            }
            sums[count - 1] += weight[row];
        }
        return new Block(value.length, new double[][] {identifier, value, level})
                .select(Arrays.copyOf(firsts, count))
                .with(Arrays.copyOf(sums, count));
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
