package dev.riskset.numeric;

import dev.riskset.Internal;

/**
 * The array loops in which model fits spend their time. Each works on the first {@code n} elements of its arrays.
 *
 * <p>The scalar kernel gives the same digits on every run. The vector kernel is several times as fast and agrees with it
 * up to round-off.
 */
@Internal
public interface Kernel {
    /** The plain-Java kernel. */
    static Kernel scalar() {
        return ScalarKernel.INSTANCE;
    }

    /** The Vector API kernel if this JVM has {@code jdk.incubator.vector}, else the scalar one. */
    static Kernel fastest() {
        return VectorKernelLoader.FASTEST;
    }

    /** Sets {@code out} to exp(x); the two may be one array. */
    void exp(double[] x, double[] out, int n);

    /** Sets {@code out} to log(x); the two may be one array. */
    void log(double[] x, double[] out, int n);

    /** Sets {@code out} to log(1 + x); the two may be one array. */
    void log1p(double[] x, double[] out, int n);

    /** Adds a·x to y. */
    void addScaled(double a, double[] x, double[] y, int n);

    /** Returns Σ x·y. */
    double dot(double[] x, double[] y, int n);

    /** Adds Σ w·x[j]·x[k] to {@code out[j][k]} for all k ≤ j &lt; {@code columns}. */
    void addCrossProducts(double[][] x, int columns, double[] w, int n, double[][] out);

    /** Adds Σ w·left[j]·right[k] to {@code out[j][k]} for all j and k. */
    void addProducts(double[][] left, double[][] right, double[] w, int n, double[][] out);
}
