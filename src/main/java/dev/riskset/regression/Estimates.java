package dev.riskset.regression;

import dev.riskset.numeric.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Estimated parameters with their covariance.
 *
 * @param names of all parameters, also those not estimated
 * @param free the places of those estimated, to which {@code values} and {@code covariance} belong
 */
public record Estimates(List<String> names, int[] free, double[] values, double[][] covariance) {
    /** A parameter's estimate, or NaN. */
    public double value(int parameter) {
        int at = Arrays.binarySearch(free, parameter);
        return at < 0 ? Double.NaN : values[at];
    }

    /** A parameter's standard error, or NaN. */
    public double error(int parameter) {
        int at = Arrays.binarySearch(free, parameter);
        return at < 0 ? Double.NaN : Math.sqrt(covariance[at][at]);
    }

    /** Wald's statistic for the hypothesis that the estimated parameters among these are 0. */
    public double wald(IntPredicate tested) {
        int[] places = IntStream.range(0, free.length)
                .filter(at -> tested.test(free[at]))
                .toArray();
        return Matrices.inverseForm(Matrices.select(covariance, places), Matrices.select(values, places));
    }

    /** How many of these parameters are estimated. */
    public int count(IntPredicate counted) {
        return (int) Arrays.stream(free).filter(counted).count();
    }
}
