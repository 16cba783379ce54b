package dev.riskset.regression.firth;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.TermRows;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Firth's traces for a generalized linear model, in one pass. With weights w, I = Σ w·W·xx′, and so
 *
 * <pre>
 * tr(V ∂I/∂bⱼ) = Σ w·(dW/dη)·x′Vx·xⱼ
 * </pre>
 *
 * <p>A row's leverage is h = w·W·x′Vx. So it adds h(1 − 2p)xⱼ in a logistic model, and hxⱼ in Poisson's.
 *
 * @param weight the slot of the weights
 */
@Internal
public record Leverages(Design design, CanonicalLikelihood likelihood, int weight) implements Serializable {
    /** The traces over a group's rows. */
    public Firth.Traces over(Passes passes) {
        return (point, inverse) -> passes.fold(
                        () -> Sums.zeros(point.length), (sums, rows) -> add(sums.values(), rows, point, inverse))
                .values();
    }

    private void add(double[] traces, Block rows, double[] point, InverseInformation inverse) {
        TermRows terms = design.rows(rows);
        double[] slopes =
                Vectors.times(rows.numbersOr(weight, 1), likelihood.informationSlopes(rows, terms.predictors(point)));
        double[] x = new double[point.length];
        double[] product = new double[point.length];
        for (int i = 0; i < rows.size(); i++) {
            Arrays.fill(x, 0);
            terms.add(i, 1, x, 0);
            terms.add(i, slopes[i] * inverse.form(x, product), traces, 0);
        }
    }
}
