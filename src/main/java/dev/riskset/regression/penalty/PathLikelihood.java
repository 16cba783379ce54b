package dev.riskset.regression.penalty;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;

/** A model's log-likelihood l over some rows, as a function of the coefficients of its centred terms. */
@Internal
public interface PathLikelihood {
    /** l and its score, without the information. */
    record Slope(double logLikelihood, double[] score) {
        public static Slope of(Evaluation evaluation) {
            return new Slope(evaluation.logLikelihood(), evaluation.score());
        }
    }

    Passes passes();

    /** The same model over a part of its rows. */
    PathLikelihood over(Passes part);

    /** The terms that can be estimated, in order. They include term 0 if the model has an intercept. */
    int[] estimable();

    /** l with its score and information. For p terms it costs about p² operations a row. */
    Evaluation at(double[] point);

    /** l with its score, for about p operations a row. */
    Slope slope(double[] point);

    /** The l of a perfect fit, from which the deviance is measured. */
    double saturated();

    /** Gives each row's weight. */
    Fn<Block, double[]> weights();

    /** Gives what each row adds to the size m of its fold. */
    Fn<Block, double[]> sizes();
}
