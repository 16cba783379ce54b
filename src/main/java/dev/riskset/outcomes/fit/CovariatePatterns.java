package dev.riskset.outcomes.fit;

import dev.riskset.engine.block.Block;
import dev.riskset.numeric.RadixSort;
import dev.riskset.outcomes.crosstab.LevelWeights;
import java.util.Arrays;

/**
 * Walks through the distinct covariate patterns of some rows, from the lowest linear predictor η to the highest. Rows
 * share a pattern if they agree in η and in a 52-bit hash of their terms.
 *
 * <p>The rows travel as {@link LevelWeights}. The identifier is the band of η, the value is η, and the level is twice the
 * hash plus the outcome.
 */
final class CovariatePatterns {
    private static final int HASH_BITS = 52;

    private final double[] bands;
    private final double[] predictors;
    private final double[] levels;
    private final double[] weights;

    /** The present pattern's first row, and the next one's. */
    private int from;

    private int to;

    /** The weight of the present pattern's rows by their outcome. */
    private final double[] counts = new double[2];

    /** Stands before the first pattern of rows that {@link #pack} has made. */
    CovariatePatterns(Block packed) {
        Block rows = packed.select(order(packed.numbers(1), packed.numbers(2)));
        bands = rows.numbers(0);
        predictors = rows.numbers(1);
        levels = rows.numbers(2);
        weights = rows.numbers(3);
    }

    /** The block to shuffle. */
    static Block pack(double[] bands, double[] eta, long[] hashes, double[] outcomes, double[] weights) {
        double[] levels = new double[eta.length];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = 2.0 * (double) (hashes[i] >>> (Long.SIZE - HASH_BITS)) + outcomes[i];
        }
        return LevelWeights.of(bands, eta, levels, weights);
    }

    /** Moves on to the next pattern; false if there is none. */
    boolean next() {
        counts[0] = 0;
        counts[1] = 0;
        for (from = to; to < levels.length && predictors[to] == predictors[from] && hash(to) == hash(from); to++) {
            counts[(int) ((long) levels[to] & 1)] += weights[to];
        }
        return to > from;
    }

    int band() {
        return (int) bands[from];
    }

    double eta() {
        return predictors[from];
    }

    double events() {
        return counts[1];
    }

    double others() {
        return counts[0];
    }

    private long hash(int row) {
        return (long) levels[row] >> 1;
    }

    /** By η and then by level. Only the rows that are tied in η are sorted twice. */
    private static int[] order(double[] eta, double[] levels) {
        int[] order = RadixSort.by(eta, RadixSort.identity(eta.length));
        for (int first = 0, end = 1; end <= order.length; end++) {
            if (end == order.length || eta[order[end]] != eta[order[first]]) {
                if (end - first > 1) {
                    int[] tied = RadixSort.by(levels, Arrays.copyOfRange(order, first, end));
                    System.arraycopy(tied, 0, order, first, tied.length);
                }
                first = end;
            }
        }
        return order;
    }
}
