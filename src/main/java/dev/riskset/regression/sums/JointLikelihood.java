package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Jet;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Predictors;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;

/**
 * A model in which each row depends on the coefficients through several linear {@link Predictors}, where a
 * {@link Likelihood} has one. {@link JointPass} turns a row's derivatives in them into those in the coefficients.
 */
@Internal
public interface JointLikelihood extends Serializable {
    /** The log-likelihood of one copy of a block's row, as a function of its predictors. */
    interface Rows {
        Jet at(int row, Jet[] predictors);
    }

    Rows rows(Block block);

    /** How the predictors depend on a design's terms. */
    Predictors predictors(Design design);

    /** One for each of those predictors' parameters. */
    List<Coefficient> coefficients(Design design);

    /**
     * Values of the predictors to start from, spread so widely that one should lead to the highest maximum. A model that
     * starts from a simpler one needs none.
     */
    default List<double[]> guesses() {
        return List.of();
    }

    /** For each predictor, a change from these values that would alter the model markedly. */
    double[] units(double[] predictors);

    /** A predictor that may run off to −∞ along a curved ridge, on which η's intercept runs off too. */
    default OptionalInt ridge() {
        return OptionalInt.empty();
    }
}
