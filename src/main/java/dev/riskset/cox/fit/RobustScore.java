package dev.riskset.cox.fit;

import dev.riskset.Internal;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import java.util.List;

/** The robust score test of all covariates, Lin and Wei (1989). R's {@code coxph} reports it as {@code rscore}. */
@Internal
public final class RobustScore {
    private RobustScore() {}

    /**
     * U′(Σ uu′)⁻¹U at b = 0, where U is the score of {@link PartialLikelihood} and u a cluster's share of it: the sum
     * of weight × score residual over its rows. NaN if Σ uu′ is singular.
     */
    public static double statistic(CoxGroup model, Passes passes, int cluster) {
        int[] free = model.fit().estimates().free();
        double[] zero = new double[model.design().size()];
        PartialLikelihood.Result there = model.likelihood().at(passes, model.design(), zero, free);
        PartialLikelihood likelihood = model.likelihood().shifted(there.shifted());
        double[][] meat = Matrices.select(
                likelihood.meat(passes, List.of(likelihood.request(model.design(), zero)), cluster, false), free);
        // Over too few clusters it is singular but for round-off.
        return free.length > 0 && Matrices.independentColumns(meat).length == free.length
                ? Matrices.inverseForm(meat, Vectors.select(there.evaluation().score(), free))
                : Double.NaN;
    }
}
