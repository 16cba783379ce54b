package dev.riskset.regression.penalty;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How a model is penalised.
 *
 * @param alpha the lasso's share α of the penalty
 * @param lambdas falling; empty for the default ones
 * @param keep the entries of the formula that are not penalised
 * @param fold the slot of the folds, which is absent without cross-validation
 * @param withinOneError whether the largest λ within a standard error of the best is chosen, and not the best
 */
@Internal
public record Penalty(double alpha, double[] lambdas, Set<Integer> keep, int fold, boolean withinOneError)
        implements Serializable {
    private static final int STEPS = 100;
    private static final double LAST_SHARE = 1e-4;

    /** No λ makes ridge remove a term, so its path starts where that of this α would. */
    private static final double LEAST_ALPHA = 1e-3;

    /** The values of λ, given the least at which the lasso removes all penalised terms. */
    double[] lambdas(double removingAll) {
        double first = removingAll / Math.max(alpha, LEAST_ALPHA);
        return lambdas.length > 0
                ? lambdas
                : IntStream.range(0, STEPS)
                        .mapToDouble(k -> first * Math.pow(LAST_SHARE, k / (STEPS - 1.0)))
                        .toArray();
    }
}
