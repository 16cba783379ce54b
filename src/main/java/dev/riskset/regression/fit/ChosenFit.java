package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A group's final model.
 *
 * @param size the weight of its rows
 * @param nullTest makes the passes that only {@code summary} and {@code tests} need
 * @param maximized absent under ridge, lasso and elastic net, which have no tests or limits
 */
@Internal
public record ChosenFit(
        Selection.Choice choice,
        double size,
        double events,
        Fn<Passes, Null> nullTest,
        @Nullable Landscape maximized) implements Serializable {
    /** A fit that cannot be profiled. */
    public ChosenFit(Selection.Choice choice, double size, double events, Fn<Passes, Null> nullTest) {
        this(choice, size, events, nullTest, null);
    }

    /** The log-likelihood without covariates, and the score statistic for them there. */
    public record Null(double logLikelihood, double score) implements Serializable {
        /** From the derivatives there in the free parameters. */
        public static Null at(Evaluation there) {
            return new Null(there.logLikelihood(), Matrices.inverseForm(there.information(), there.score()));
        }
    }

    public Landscape landscape() {
        return Objects.requireNonNull(maximized, "this fit kept no objective");
    }

    public Fit fit() {
        return choice.fit();
    }
}
