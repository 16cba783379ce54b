package dev.riskset.histories.multistate;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Arithmetic of small square matrices that need not be symmetric. */
final class SmallMatrices {
    private SmallMatrices() {}

    static double[][] identity(int size) {
        double[][] identity = new double[size][size];
        for (int i = 0; i < size; i++) {
            identity[i][i] = 1;
        }
        return identity;
    }

    /** The product ab. The first may have any number of rows. */
    static double[][] product(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b.length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                for (int j = 0; j < b.length; j++) {
                    product[i][j] += a[i][k] * b[k][j];
                }
            }
        }
        return product;
    }

    /** The sum of some matrices, times a factor. */
    static double[][] sum(double factor, double[][]... terms) {
        double[][] sum = new double[terms[0].length][terms[0].length];
        for (double[][] term : terms) {
            for (int i = 0; i < sum.length; i++) {
                for (int j = 0; j < sum.length; j++) {
                    sum[i][j] += factor * term[i][j];
                }
            }
        }
        return sum;
    }

    static double[][] transposed(double[][] a) {
        return IntStream.range(0, a.length)
                .mapToObj(j -> Stream.of(a).mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new);
    }
}
