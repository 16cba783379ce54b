package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;

/** A sum of log-likelihoods with their derivatives. */
@Internal
public final class EvaluationSum implements Mergeable<EvaluationSum> {
    private final LikelihoodSums sums;

    public EvaluationSum(int parameters) {
        sums = new LikelihoodSums(parameters);
    }

    public void add(Evaluation part) {
        sums.logLikelihood += part.logLikelihood();
        Matrices.add(sums.score, part.score());
        for (int j = 0; j < sums.information.length; j++) {
            Kernel.scalar().addScaled(1, part.information()[j], sums.information[j], j + 1);
        }
    }

    /** The lower triangle of the information, to be added to in place. */
    public double[][] information() {
        return sums.information;
    }

    @Override
    public void merge(EvaluationSum later) {
        sums.merge(later.sums);
    }

    public Evaluation finish() {
        return sums.finish();
    }
}
