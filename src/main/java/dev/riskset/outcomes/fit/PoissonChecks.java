package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.outcomes.crosstab.Discrepancy;

/** How well a Poisson model fits. */
@Internal
public final class PoissonChecks {
    private PoissonChecks() {}

    /**
     * Pearson's Σ(y − μ)²/μ and the deviance 2Σ(y·log(y/μ) − y + μ), in one pass. The degrees of freedom are the
     * weight of the rows less the parameters. R's {@code glm(family = poisson)} checks both.
     */
    public static FitTests overRows(GroupFit<PoissonLikelihood> model, Passes passes, int weight) {
        PoissonLikelihood likelihood = model.detail();
        Fn<Block, double[]> predictors = model.predictors();
        Sums totals = passes.fold(() -> Sums.zeros(2), (sums, rows) -> {
            double[] mean = likelihood.means(rows, predictors.apply(rows));
            double[] y = rows.numbers(likelihood.events());
            double[] w = rows.numbersOr(weight, 1);
            for (int i = 0; i < y.length; i++) {
                sums.add(0, w[i] * Discrepancy.pearson(y[i], mean[i]));
                sums.add(1, w[i] * Discrepancy.deviance(y[i], mean[i]));
            }
        });
        int df = (int)
                Math.max(0, Math.round(model.chosen().size()) - model.fit().parameters());
        return new FitTests(new ChiSquare(totals.get(0), df), new ChiSquare(totals.get(1), df));
    }
}
