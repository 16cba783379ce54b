package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Jet;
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

    /** The names of the predictors after η. */
    List<String> names();

    /** For each predictor, the formula's entries that it holds. */
    List<List<Integer>> entries();

    /** Values of the predictors to start from, spread so widely that one should lead to the highest maximum. */
    List<double[]> guesses();

    /** For each predictor, a change from these values that would alter the model markedly. */
    double[] units(double[] predictors);

    /** A predictor that may run off to −∞ along a curved ridge, on which η's intercept runs off too. */
    default OptionalInt ridge() {
        return OptionalInt.empty();
    }
}
