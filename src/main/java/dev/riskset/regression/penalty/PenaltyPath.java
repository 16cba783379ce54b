package dev.riskset.regression.penalty;

import dev.riskset.Internal;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.Selection;
import java.io.Serializable;
import java.util.List;

/**
 * One group's models for all values of λ.
 *
 * @param chosen the place of the step whose model is {@code fit}
 * @param fit has no covariance, since a penalty biases the estimates
 */
@Internal
public record PenaltyPath(List<Step> steps, int chosen, Fit fit) implements Serializable {
    /**
     * The model for one λ. Without folds, the deviance and its error are NaN.
     *
     * @param estimates in the covariates' own units; NaN for a term that cannot be estimated
     * @param nonzero how many covariate terms are not 0
     */
    public record Step(
            double lambda, double[] estimates, int nonzero, double logLikelihood, double deviance, double devianceError)
            implements Serializable {}

    public double lambda() {
        return steps.get(chosen).lambda;
    }

    /** The chosen model, in the form that selection gives its own. */
    public Selection.Choice choice() {
        return new Selection.Choice(fit, List.of(), List.of());
    }
}
