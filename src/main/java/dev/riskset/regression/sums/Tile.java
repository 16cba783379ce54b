package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A few hundred consecutive rows of a block, small enough to stay in the processor's cache, and the arrays in which a
 * {@link Likelihood} leaves its derivatives. Parameter 0 is the linear predictor, and k + 1 the kth further parameter.
 */
@Internal
public final class Tile {
    static final int ROWS = 512;

    private Block block;
    private final Kernel kernel;
    private final int capacity;
    private final double[] eta;
    private final double[] logLikelihood;
    private final double[][] score;
    /** Made on demand, since many pairs of parameters never meet in a row. */
    private final double[][][] information;

    private final List<double[]> scratch = new ArrayList<>();
    private int scratchUsed;
    private @Nullable Object kept;
    private int from;
    private int size;

    /** A tile for a model with so many further parameters. */
    Tile(Block block, int extras, Kernel kernel) {
        this.block = block;
        this.kernel = kernel;
        capacity = Math.min(ROWS, block.size());
        eta = new double[capacity];
        logLikelihood = new double[capacity];
        score = new double[1 + extras][capacity];
        information = new double[1 + extras][1 + extras][];
    }

    /** Starts on another block if the arrays are long enough for it, since making them costs as much as a pass. */
    boolean restart(Block other) {
        if (Math.min(ROWS, other.size()) > capacity) {
            return false;
        }
        block = other;
        from = 0;
        size = 0;
        return true;
    }

    /** Moves on to the next rows and clears the arrays; false at the end of the block. */
    boolean next() {
        from += size;
        size = Math.min(capacity, block.size() - from);
        scratchUsed = 0;
        if (size > 0) {
            Arrays.fill(logLikelihood, 0);
            for (int j = 0; j < score.length; j++) {
                Arrays.fill(score[j], 0);
                for (double[] cells : information[j]) {
                    if (cells != null) {
                        Arrays.fill(cells, 0);
                    }
                }
            }
        }
        return size > 0;
    }

    public Block block() {
        return block;
    }

    /** The block's row at which the tile begins. */
    public int from() {
        return from;
    }

    public int size() {
        return size;
    }

    public Kernel kernel() {
        return kernel;
    }

    /** A copy of the tile's part of a numeric column, or of a constant if that is absent. It lasts until {@link #next}. */
    public double[] column(int slot, double constant) {
        double[] copy = scratch();
        if (slot == Block.ABSENT) {
            Arrays.fill(copy, constant);
        } else {
            System.arraycopy(block.numbers(slot), from, copy, 0, size);
        }
        return copy;
    }

    /** An array with any contents, which lasts until {@link #next}. */
    public double[] scratch() {
        if (scratchUsed == scratch.size()) {
            scratch.add(new double[capacity]);
        }
        return scratch.get(scratchUsed++);
    }

    /** What a likelihood has prepared for earlier rows, if that still serves. Otherwise it is made anew. */
    public <T> T kept(Class<T> type, Predicate<T> serves, Supplier<T> make) {
        T own = type.isInstance(kept) && serves.test(type.cast(kept)) ? type.cast(kept) : make.get();
        kept = own;
        return own;
    }

    /** The linear predictor. */
    public double[] eta() {
        return eta;
    }

    public double[] logLikelihood() {
        return logLikelihood;
    }

    /** The first derivative in a parameter. */
    public double[] score(int parameter) {
        return score[parameter];
    }

    /** Minus the second derivative in parameters j and k, k ≤ j. */
    public double[] information(int j, int k) {
        if (information[j][k] == null) {
            information[j][k] = new double[capacity];
        }
        return information[j][k];
    }

    /** Sets a row from its log-likelihood, whose variables are η and then the further parameters after the first {@code skipped}. */
    public void set(int row, Jet value, int skipped) {
        logLikelihood[row] = value.value();
        for (int j = 0; j < value.variables(); j++) {
            int place = j == 0 ? 0 : j + skipped;
            score[place][row] = value.slope(j);
            for (int k = 0; k <= j; k++) {
                if (value.curvature(j, k) != 0) {
                    information(place, k == 0 ? 0 : k + skipped)[row] = -value.curvature(j, k);
                }
            }
        }
    }

    boolean hasInformation(int j, int k) {
        return information[j][k] != null;
    }
}
