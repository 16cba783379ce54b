package dev.riskset.outcomes;

import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.regression.Design;
import dev.riskset.regression.Fit;
import dev.riskset.regression.Fitted;
import dev.riskset.regression.TermTest;
import java.io.Serializable;
import java.util.List;

/** One {@code by} group's model, with whatever else its own tables need. */
record GroupFit<D extends Serializable>(Fitted fitted, List<TermTest> termTests, D detail) implements Serializable {
    Fit fit() {
        return fitted.fit();
    }

    /** The linear predictor of each of its own rows. */
    Fn<Block, double[]> predictors() {
        Design design = fit().design();
        double[] parameters = fit().parametersReached();
        return rows -> design.rows(rows).predictors(parameters);
    }
}
