package dev.riskset.numeric;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * Where {@link NewtonRaphson} stopped, and why.
 *
 * @param evaluation at {@code parameters}, up to a last step too small to matter
 * @param infinite the parameters that were still running off when the likelihood had settled, or the search gave up
 */
public record Maximum(double[] parameters, Evaluation evaluation, int iterations, Stop stop, List<Integer> infinite)
        implements Serializable {
    /** Why a search ended. */
    public enum Stop {
        /** The likelihood has reached its maximum or, if some parameters are infinite, its limit. */
        CONVERGED,
        /** The likelihood was still rising at the last iteration allowed. */
        ITERATION_LIMIT,
        /** No step uphill could be found, though the point is not a maximum. */
        STALLED
    }

    /** Whether the likelihood reached its maximum or its limit. */
    public boolean converged() {
        return stop == Stop.CONVERGED;
    }

    /** Whether this is an ordinary maximum: converged, with every parameter finite. */
    public boolean isRegular() {
        return converged() && infinite.isEmpty();
    }

    /** The inverse of the information, if the maximum is regular. */
    public Optional<double[][]> covariance() {
        return isRegular() ? Matrices.inverse(evaluation.information()) : Optional.empty();
    }

    /** The log-likelihood reached. */
    public double logLikelihood() {
        return evaluation.logLikelihood();
    }
}
