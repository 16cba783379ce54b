package dev.riskset.numeric;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link Kernel} on the Vector API. Tails are scalar loops, because Java 17 does not compile masks well. */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;

    @Override
    public void exp(double[] x, double[] out, int n) {
        int i = 0;
        for (; i < LANES.loopBound(n); i += LANES.length()) {
            load(x, i).lanewise(VectorOperators.EXP).intoArray(out, i);
        }
        for (; i < n; i++) {
            out[i] = Math.exp(x[i]);
        }
    }

    @Override
    public void log(double[] x, double[] out, int n) {
        int i = 0;
        for (; i < LANES.loopBound(n); i += LANES.length()) {
            load(x, i).lanewise(VectorOperators.LOG).intoArray(out, i);
        }
        for (; i < n; i++) {
            out[i] = Math.log(x[i]);
        }
    }

    @Override
    public void log1p(double[] x, double[] out, int n) {
        int i = 0;
        for (; i < LANES.loopBound(n); i += LANES.length()) {
            load(x, i).lanewise(VectorOperators.LOG1P).intoArray(out, i);
        }
        for (; i < n; i++) {
            out[i] = Math.log1p(x[i]);
        }
    }

    @Override
    public void addScaled(double a, double[] x, double[] y, int n) {
        // The JIT vectorises this loop by itself.
        Kernel.scalar().addScaled(a, x, y, n);
    }

    @Override
    public double dot(double[] x, double[] y, int n) {
        // Four sums, so that each need not wait for its last addition.
        DoubleVector zero = DoubleVector.zero(LANES);
        DoubleVector a = zero, b = zero, c = zero, d = zero;
        int step = LANES.length();
        int i = 0;
        for (; i <= n - 4 * step; i += 4 * step) {
            a = load(x, i).fma(load(y, i), a);
            b = load(x, i + step).fma(load(y, i + step), b);
            c = load(x, i + 2 * step).fma(load(y, i + 2 * step), c);
            d = load(x, i + 3 * step).fma(load(y, i + 3 * step), d);
        }
        double sum = total(a.add(b).add(c.add(d)));
        for (; i < n; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    @Override
    public void addCrossProducts(double[][] x, int columns, double[] w, int n, double[][] out) {
        tile(w, n).addTriangle(x, columns, out);
    }

    @Override
    public void addProducts(double[][] left, double[][] right, double[] w, int n, double[][] out) {
        tile(w, n).addRectangle(left, right, out);
    }

    /** One loop serves all products. It loads far less than a dot product for each would. */
    private static CrossTile tile(double[] w, int n) {
        int bound = LANES.loopBound(n);
        return (a, b, c0, c1, c2, c3, sums) -> {
            DoubleVector zero = DoubleVector.zero(LANES);
            DoubleVector a0 = zero, a1 = zero, a2 = zero, a3 = zero, b0 = zero, b1 = zero, b2 = zero, b3 = zero;
            for (int i = 0; i < bound; i += LANES.length()) {
                DoubleVector weight = load(w, i);
                DoubleVector wa = weight.mul(load(a, i));
                DoubleVector wb = weight.mul(load(b, i));
                DoubleVector c = load(c0, i);
                a0 = wa.fma(c, a0);
                b0 = wb.fma(c, b0);
                c = load(c1, i);
                a1 = wa.fma(c, a1);
                b1 = wb.fma(c, b1);
                c = load(c2, i);
                a2 = wa.fma(c, a2);
                b2 = wb.fma(c, b2);
                c = load(c3, i);
                a3 = wa.fma(c, a3);
                b3 = wb.fma(c, b3);
            }
            sums[0] = total(a0);
            sums[1] = total(a1);
            sums[2] = total(a2);
            sums[3] = total(a3);
            sums[4] = total(b0);
            sums[5] = total(b1);
            sums[6] = total(b2);
            sums[7] = total(b3);
            for (int i = bound; i < n; i++) {
                addRow(w[i] * a[i], c0[i], c1[i], c2[i], c3[i], sums, 0);
                addRow(w[i] * b[i], c0[i], c1[i], c2[i], c3[i], sums, 4);
            }
        };
    }

    private static void addRow(double factor, double c0, double c1, double c2, double c3, double[] sums, int at) {
        sums[at] += factor * c0;
        sums[at + 1] += factor * c1;
        sums[at + 2] += factor * c2;
        sums[at + 3] += factor * c3;
    }

    private static DoubleVector load(double[] array, int from) {
        return DoubleVector.fromArray(LANES, array, from);
    }

    private static double total(DoubleVector lanes) {
        return lanes.reduceLanes(VectorOperators.ADD);
    }
}
