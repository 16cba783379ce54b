package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Coefficient;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The coefficients as users see them.
 *
 * @param values of all coefficients; NaN for one that could not be estimated
 * @param free the places of those estimated, to which the covariances belong
 * @param covariance the sandwich if there are clusters
 * @param naive the inverse information
 */
@Internal
public record Estimates(
        List<Coefficient> coefficients, double[] values, int[] free, double[][] covariance, double[][] naive)
        implements Serializable {
    /** A coefficient's standard error, or NaN. */
    public double error(int coefficient) {
        return Math.sqrt(covariance(covariance, coefficient, coefficient, Double.NaN));
    }

    public double naiveError(int coefficient) {
        return Math.sqrt(covariance(naive, coefficient, coefficient, Double.NaN));
    }

    /** The covariance of two coefficients; 0 if one is not estimated. */
    public double covariance(int j, int k) {
        return covariance(covariance, j, k, 0);
    }

    private double covariance(double[][] matrix, int j, int k, double otherwise) {
        int row = Arrays.binarySearch(free, j);
        int column = Arrays.binarySearch(free, k);
        return row < 0 || column < 0 ? otherwise : matrix[row][column];
    }

    /**
     * Wald's test that some coefficients are 0: b′V⁻¹b, over those that were estimated, with their covariance V. NaN if
     * V is singular.
     */
    public ChiSquare wald(Predicate<Coefficient> tested) {
        int[] places = IntStream.range(0, free.length)
                .filter(at -> tested.test(coefficients.get(free[at])))
                .toArray();
        double[][] block = Matrices.select(covariance, places);
        // A sandwich over too few clusters is singular but for round-off.
        boolean regular = places.length > 0
                && (covariance == naive || Matrices.independentColumns(block).length == places.length);
        return new ChiSquare(
                regular
                        ? Matrices.inverseForm(block, Vectors.select(values, Vectors.select(free, places)))
                        : Double.NaN,
                places.length);
    }

    /** How many of these coefficients are estimated. */
    int count(Predicate<Coefficient> counted) {
        return (int)
                Arrays.stream(free).mapToObj(coefficients::get).filter(counted).count();
    }
}
