package dev.riskset.outcomes;

import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Matrices;
import dev.riskset.regression.Design;
import dev.riskset.regression.Fit;
import dev.riskset.regression.Fitted;
import dev.riskset.regression.TermTest;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** One {@code by} group's model, with whatever else its own tables need. */
record GroupFit<D extends Serializable>(Fitted fitted, List<TermTest> termTests, D detail) implements Serializable {
    Fit fit() {
        return fitted.fit();
    }

    /** Those of the centred terms, then any further ones; NaN unless the fit converged. */
    double[] parameters() {
        return Arrays.stream(fit().maximum().parameters())
                .map(value -> fit().maximum().converged() ? value : Double.NaN)
                .toArray();
    }

    /** The linear predictor of each of its own rows. */
    Fn<Block, double[]> predictors() {
        Design design = fit().design();
        double[] parameters = parameters();
        return rows -> design.rows(rows).predictors(parameters);
    }

    /** A row's linear predictor and its standard error. */
    double[] linear(double[] terms, double offset) {
        return new double[] {
            Matrices.dot(terms, parameters()) + offset, Math.sqrt(fit().covarianceOf(terms)[0][0]) + 0 * terms[0]
        };
    }
}
