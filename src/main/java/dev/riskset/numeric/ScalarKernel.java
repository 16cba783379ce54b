package dev.riskset.numeric;

/** {@link Kernel} in plain Java. */
final class ScalarKernel implements Kernel {
    static final ScalarKernel INSTANCE = new ScalarKernel();

    private ScalarKernel() {}

    @Override
    public void exp(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.exp(x[i]);
        }
    }

    @Override
    public void log(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.log(x[i]);
        }
    }

    @Override
    public void log1p(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.log1p(x[i]);
        }
    }

    @Override
    public void addScaled(double a, double[] x, double[] y, int n) {
        for (int i = 0; i < n; i++) {
            y[i] += a * x[i];
        }
    }

    /** With four running sums, so that an addition need not wait for the one before it. */
    @Override
    public double dot(double[] x, double[] y, int n) {
        double a = 0, b = 0, c = 0, d = 0;
        int i = 0;
        for (; i + 3 < n; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (; i < n; i++) {
            a += x[i] * y[i];
        }
        return a + b + c + d;
    }

    @Override
    public void addCrossProducts(double[][] x, int columns, double[] w, int n, double[][] out) {
        tile(w, n).addTriangle(x, columns, out);
    }

    @Override
    public void addProducts(double[][] left, double[][] right, double[] w, int n, double[][] out) {
        tile(w, n).addRectangle(left, right, out);
    }

    private static CrossTile tile(double[] w, int n) {
        return (a, b, c0, c1, c2, c3, sums) -> {
            double a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
            for (int i = 0; i < n; i++) {
                double wa = w[i] * a[i];
                double wb = w[i] * b[i];
                a0 += wa * c0[i];
                b0 += wb * c0[i];
                a1 += wa * c1[i];
                b1 += wb * c1[i];
                a2 += wa * c2[i];
                b2 += wb * c2[i];
                a3 += wa * c3[i];
                b3 += wb * c3[i];
            }
            sums[0] = a0;
            sums[1] = a1;
            sums[2] = a2;
            sums[3] = a3;
            sums[4] = b0;
            sums[5] = b1;
            sums[6] = b2;
            sums[7] = b3;
        };
    }
}
