package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Evaluation;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.penalty.PathLikelihood;
import dev.riskset.regression.penalty.TermSums;
import dev.riskset.regression.sums.LikelihoodPass;
import dev.riskset.regression.sums.TermScales;
import java.util.Arrays;

/** The {@link BinaryLikelihood} with the logit link and an intercept, as a penalty needs it. */
@Internal
public record LogisticPathLikelihood(
        ModelSpec spec, BinaryLikelihood likelihood, Design design, long rows, Passes passes)
        implements PathLikelihood {
    @Override
    public PathLikelihood over(Passes part) {
        return new LogisticPathLikelihood(spec, likelihood, design, rows, part);
    }

    @Override
    public int[] estimable() {
        return TermScales.of(design, true, passes, spec.kernel(), rows).independent();
    }

    @Override
    public Evaluation at(double[] point) {
        return new LikelihoodPass(design, likelihood, spec.weight(), spec.kernel(), rows).evaluate(passes, point);
    }

    /** With z = η for an event and −η otherwise, a row adds −w·log(1 + exp(−z)) to l and w·(y − p)·x to U. */
    @Override
    public Slope slope(double[] point) {
        Design terms = design;
        int size = design.size();
        Settings.KernelChoice kernel = spec.kernel();
        long count = rows;
        int outcome = likelihood.outcome();
        Fn<Block, double[]> weights = weights();
        Sums sums = passes.fold(() -> Sums.zeros(size + 1), (state, block) -> {
            double[] eta = terms.rows(block).predictors(point);
            double[] y = block.numbers(outcome);
            double[] weight = weights.apply(block);
            double[] residuals = new double[eta.length];
            double logLikelihood = 0;
            for (int i = 0; i < eta.length; i++) {
                double sign = 2 * y[i] - 1;
                double z = sign * eta[i];
                double odds = Math.exp(-Math.abs(z));
                logLikelihood += weight[i] * (Math.min(z, 0) - Math.log1p(odds));
                residuals[i] = weight[i] * sign * (z > 0 ? odds : 1) / (1 + odds);
            }
            state.add(size, logLikelihood);
            TermSums.add(terms, block, residuals, state.values(), kernel.forRows(count));
        });
        return new Slope(sums.get(size), Arrays.copyOf(sums.values(), size));
    }

    @Override
    public double saturated() {
        return 0;
    }

    @Override
    public Fn<Block, double[]> weights() {
        int slot = spec.weight();
        return block -> block.numbersOr(slot, 1);
    }

    @Override
    public Fn<Block, double[]> sizes() {
        return weights();
    }
}
