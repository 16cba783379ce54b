package dev.riskset.numeric;

import dev.riskset.Internal;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/** What the models need of symmetric matrices. Each is first scaled to a unit diagonal, so units do not matter. */
@Internal
public final class Matrices {
    /** A pivot below this share of its diagonal is round-off. */
    private static final double SINGULAR = 1e-14;

    /** A column counts as dependent when earlier ones explain all but this share of its sum of squares. */
    private static final double DEPENDENT = 1e-11;

    private Matrices() {}

    /** Solves A·x = b, if A is positive definite. */
    public static Optional<double[]> solve(double[][] a, double[] b) {
        if (b.length == 0) {
            return Optional.of(b);
        }
        double[] scale = inverseRoots(a);
        return factor(a, scale)
                .map(root -> Vectors.times(
                        scale,
                        root.getSolver()
                                .solve(new ArrayRealVector(Vectors.times(scale, b), false))
                                .toArray()));
    }

    /** The inverse of A, if it is positive definite. */
    public static Optional<double[][]> inverse(double[][] a) {
        if (a.length == 0) {
            return Optional.of(a);
        }
        double[] scale = inverseRoots(a);
        return factor(a, scale).map(root -> scaled(root.getSolver().getInverse().getData(), scale));
    }

    /**
     * The inverse of the matrix with this lower triangle, unless the earlier columns explain all but {@code least} of some column's
     * diagonal. It scales nothing and works on plain arrays, for those who need millions.
     */
    public static Optional<double[][]> inverseWithPivotsAbove(double[][] lower, double least) {
        // Row j of the inverse of Cholesky's factor follows from the earlier rows, and the inverse is the sum of their
        // squares.
        double[][] inverseRoot = triangle(lower.length);
        double[][] inverse = triangle(lower.length);
        for (int j = 0; j < lower.length; j++) {
            double[] row = inverseRoot[j];
            double pivot = lower[j][j];
            for (int k = 0; k < j; k++) {
                double root = Kernel.scalar().dot(inverseRoot[k], lower[j], k + 1);
                pivot -= root * root;
                Kernel.scalar().addScaled(-root, inverseRoot[k], row, k + 1);
            }
            if (!(pivot > least && pivot > SINGULAR * lower[j][j])) {
                return Optional.empty();
            }
            row[j] = 1;
            double scale = 1 / Math.sqrt(pivot);
            for (int k = 0; k <= j; k++) {
                row[k] *= scale;
            }
            addSquare(inverse, 1, row);
        }
        return Optional.of(mirror(inverse));
    }

    /** log det A, or NaN unless A is positive definite. */
    public static double logDeterminant(double[][] a) {
        if (a.length == 0) {
            return 0;
        }
        double[] scale = inverseRoots(a);
        return factor(a, scale)
                .map(CholeskyDecomposition::getLT)
                .map(root -> IntStream.range(0, a.length)
                        .mapToDouble(j -> 2 * Math.log(root.getEntry(j, j) / scale[j]))
                        .sum())
                .orElse(Double.NaN);
    }

    /** u′A⁻¹u, or NaN unless A is positive definite. */
    public static double inverseForm(double[][] a, double[] u) {
        return solve(a, u).map(x -> Vectors.dot(u, x)).orElse(Double.NaN);
    }

    /**
     * The columns of a positive semi-definite matrix that are not combinations of earlier ones. Library decompositions
     * pivot by size; here the order must decide, so that users can tell which term will be dropped.
     */
    public static int[] independentColumns(double[][] gram) {
        return independentColumns(
                gram,
                IntStream.range(0, gram.length).mapToDouble(j -> gram[j][j]).toArray());
    }

    /** The same for a matrix that is a difference, given the diagonal of the sums in which its round-off arose. */
    public static int[] independentColumns(double[][] gram, double[] sizes) {
        int[] kept = new int[gram.length];
        double[][] root = new double[gram.length][];
        int rank = 0;
        for (int j = 0; j < gram.length; j++) {
            double[] row = new double[rank + 1];
            double rest = gram[j][j];
            for (int k = 0; k < rank; k++) {
                row[k] = (gram[j][kept[k]] - Kernel.scalar().dot(row, root[k], k)) / root[k][k];
                rest -= row[k] * row[k];
            }
            if (rest > DEPENDENT * sizes[j] && rest > 0) {
                row[rank] = Math.sqrt(rest);
                root[rank] = row;
                kept[rank++] = j;
            }
        }
        return Arrays.copyOf(kept, rank);
    }

    /** The given rows and columns of A. */
    public static double[][] select(double[][] a, int[] indices) {
        return Arrays.stream(indices)
                .mapToObj(j -> Vectors.select(a[j], indices))
                .toArray(double[][]::new);
    }

    /** BMB for symmetric B and M. */
    public static double[][] sandwich(double[][] bread, double[][] meat) {
        return Stream.of(bread).map(row -> multiply(bread, multiply(meat, row))).toArray(double[][]::new);
    }

    /** A·x. */
    public static double[] multiply(double[][] a, double[] x) {
        return Arrays.stream(a).mapToDouble(row -> Vectors.dot(row, x)).toArray();
    }

    /** Adds weight·xx′ to a lower triangle. */
    public static void addSquare(double[][] triangle, double weight, double[] x) {
        for (int j = 0; j < x.length; j++) {
            Kernel.scalar().addScaled(weight * x[j], x, triangle[j], j + 1);
        }
    }

    /** Adds the lower triangle of xy′ to another. */
    public static void addProduct(double[][] triangle, double[] x, double[] y) {
        for (int j = 0; j < triangle.length; j++) {
            Kernel.scalar().addScaled(x[j], y, triangle[j], j + 1);
        }
    }

    /** Adds A to {@code sum}. */
    public static void add(double[][] sum, double[][] a) {
        for (int j = 0; j < a.length; j++) {
            Vectors.add(sum[j], a[j]);
        }
    }

    /** A lower triangle of zeros: half the bytes of a square, for sums that travel between machines. */
    public static double[][] triangle(int size) {
        double[][] lower = new double[size][];
        Arrays.setAll(lower, j -> new double[j + 1]);
        return lower;
    }

    /** The symmetric matrix with this lower triangle. */
    public static double[][] mirror(double[][] lower) {
        double[][] full = new double[lower.length][lower.length];
        for (int j = 0; j < lower.length; j++) {
            for (int k = 0; k <= j; k++) {
                full[j][k] = lower[j][k];
                full[k][j] = lower[j][k];
            }
        }
        return full;
    }

    private static Optional<CholeskyDecomposition> factor(double[][] a, double[] scale) {
        double[][] unit = scaled(a, scale);
        if (!Arrays.stream(unit).allMatch(row -> Double.isFinite(Vectors.dot(row, row)))) {
            return Optional.empty();
        }
        try {
            RealMatrix matrix = new Array2DRowRealMatrix(mirror(unit), false);
            return Optional.of(new CholeskyDecomposition(matrix, 0, SINGULAR));
        } catch (NonPositiveDefiniteMatrixException indefinite) {
            return Optional.empty();
        }
    }

    private static double[] inverseRoots(double[][] a) {
        return IntStream.range(0, a.length)
                .mapToDouble(j -> 1 / Math.sqrt(a[j][j]))
                .toArray();
    }

    /** DAD for the diagonal matrix D of these scales. */
    public static double[][] scaled(double[][] a, double[] scale) {
        double[][] result = new double[a.length][a.length];
        for (int j = 0; j < a.length; j++) {
            for (int k = 0; k < a.length; k++) {
                result[j][k] = a[j][k] * scale[j] * scale[k];
            }
        }
        return result;
    }
}
