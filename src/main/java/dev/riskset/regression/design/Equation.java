package dev.riskset.regression.design;

import dev.riskset.Internal;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.stream.Stream;

/**
 * What prediction needs of one group's fit.
 *
 * @param parameters of the centred terms, then any further ones; NaN unless the fit converged
 * @param covariance of those at the places {@code free}
 */
@Internal
public record Equation(Design design, double[] parameters, int[] free, double[][] covariance) implements Serializable {
    /** The linear predictor of a row with these centred terms. */
    public double predictor(double[] terms, double offset) {
        return Vectors.dot(terms, parameters) + offset;
    }

    /** What centring takes off every linear predictor. */
    public double shift() {
        return Vectors.dot(design.centres(), parameters);
    }

    /**
     * The delta method: GVG′, where V is the parameters' covariance, and each row of G is the gradient of one function
     * of them.
     */
    public double[][] covarianceOf(double[]... gradients) {
        double[][] own = Stream.of(gradients)
                .map(gradient -> Vectors.select(gradient, free))
                .toArray(double[][]::new);
        return Stream.of(own)
                .map(gradient -> Matrices.multiply(own, Matrices.multiply(covariance, gradient)))
                .toArray(double[][]::new);
    }
}
