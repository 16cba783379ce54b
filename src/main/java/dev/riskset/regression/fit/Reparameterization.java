package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the parameters in which a model was fitted, for centred terms, become the coefficients that users see.
 *
 * @param values of all coefficients
 * @param gradients in all parameters, for each coefficient that is not simply its parameter
 */
@Internal
public record Reparameterization(List<Coefficient> coefficients, double[] values, Map<Integer, double[]> gradients) {
    /** For a model of slopes alone, which centring leaves as they are. */
    public static Reparameterization ofSlopes(Design design, double[] slopes, int[] free) {
        return new Reparameterization(
                design.coefficients(false),
                IntStream.range(0, slopes.length)
                        .mapToDouble(j -> !Vectors.contains(free, j) ? Double.NaN : slopes[j])
                        .toArray(),
                Map.of());
    }

    /**
     * The delta method: JVJ′, from the covariance V of the free parameters and the Jacobian J of the free coefficients.
     */
    double[][] covariance(double[][] fitted, int[] free) {
        Map<Integer, double[]> rows = new HashMap<>();
        gradients.forEach((coefficient, gradient) ->
                rows.put(Arrays.binarySearch(free, coefficient), Vectors.select(gradient, free)));
        rows.keySet().removeIf(place -> place < 0);
        double[][] shown = Stream.of(fitted).map(double[]::clone).toArray(double[][]::new);
        rows.forEach((j, gradient) -> {
            double[] product = Matrices.multiply(fitted, gradient);
            for (int k = 0; k < free.length; k++) {
                double[] other = rows.get(k);
                shown[j][k] = other == null ? product[k] : Vectors.dot(other, product);
                shown[k][j] = shown[j][k];
            }
        });
        return shown;
    }
}
