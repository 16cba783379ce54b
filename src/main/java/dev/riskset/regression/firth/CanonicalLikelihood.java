package dev.riskset.regression.firth;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.regression.sums.Likelihood;

/** A likelihood without further parameters, in which a row's information W = −l″ depends on η and not on its outcome. */
@Internal
public interface CanonicalLikelihood extends Likelihood {
    /** dW/dη for one copy of each row. It is the third cumulant of the outcome. */
    double[] informationSlopes(Block rows, double[] eta);
}
