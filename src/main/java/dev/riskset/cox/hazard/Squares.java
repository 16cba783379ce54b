package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.numeric.Kernel;

/** Adds weighted squares vv′ to a lower triangle, in batches that suit the kernel. */
@Internal
public final class Squares {
    private static final int BATCH = 256;

    private final double[][] triangle;
    private final Kernel kernel;
    private final double[][] columns;
    private final double[] weights = new double[BATCH];
    private int filled;

    public Squares(double[][] triangle, Kernel kernel) {
        this.triangle = triangle;
        this.kernel = kernel;
        columns = new double[triangle.length][BATCH];
    }

    /** Adds a multiple of the square of pa − qb, where a and b begin at some indices of their arrays. */
    public void add(double weight, double p, double[] a, int aAt, double q, double[] b, int bAt) {
        if (weight == 0) {
            return;
        }
        for (int j = 0; j < columns.length; j++) {
            columns[j][filled] = p * a[aAt + j] - q * b[bAt + j];
        }
        weights[filled++] = weight;
        if (filled == BATCH) {
            flush();
        }
    }

    /** The same for the gap between the means of two {@link ShiftedVectors}. */
    public void addGap(double weight, double[] a, int aAt, double[] b, int bAt) {
        add(weight, 1 / a[aAt], a, aAt, 1 / b[bAt], b, bAt);
    }

    /** Completes the triangle. */
    public void flush() {
        kernel.addCrossProducts(columns, columns.length, weights, filled, triangle);
        filled = 0;
    }
}
