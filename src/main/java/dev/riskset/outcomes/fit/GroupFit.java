package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.penalty.PenaltyPath;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One {@code by} group's final model.
 *
 * @param detail whatever else the analysis needs for its tables, such as the likelihood or the outcome's levels
 */
@Internal
public record GroupFit<D extends Serializable>(
        ChosenFit chosen, D detail, @Nullable PenaltyPath path) implements Serializable {
    /** A model without a penalty. */
    public GroupFit(ChosenFit chosen, D detail) {
        this(chosen, detail, null);
    }

    public Fit fit() {
        return chosen.fit();
    }

    /** Gives the linear predictor η of each row in a block of this group. */
    Fn<Block, double[]> predictors() {
        Design design = fit().design();
        double[] parameters = fit().parametersReached();
        return rows -> design.rows(rows).predictors(parameters);
    }
}
