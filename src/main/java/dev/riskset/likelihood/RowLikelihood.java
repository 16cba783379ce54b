package dev.riskset.likelihood;

import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import java.io.Serializable;

/** What one row adds to a log-likelihood. */
@FunctionalInterface
public interface RowLikelihood extends Serializable {
    /** The log-likelihood of a row with these values, and its first two derivatives, at these parameters. */
    Evaluation at(double[] row, double[] parameters);

    /** A log-likelihood written in {@link Jet}s, whose derivatives follow by themselves. */
    @FunctionalInterface
    interface InJets extends Serializable {
        Jet at(double[] row, Jet[] parameters);
    }

    /** The likelihood of a formula. */
    static RowLikelihood of(InJets formula) {
        return (row, parameters) -> formula.at(row, Jet.variables(parameters)).toEvaluation();
    }
}
