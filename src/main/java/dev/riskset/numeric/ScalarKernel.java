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

    @Override
    public double dot(double[] x, double[] y, int n) {
        double even = 0;
        double odd = 0;
        for (int i = 1; i < n; i += 2) {
            even += x[i - 1] * y[i - 1];
            odd += x[i] * y[i];
        }
        return even + odd + (n % 2 == 1 ? x[n - 1] * y[n - 1] : 0);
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
