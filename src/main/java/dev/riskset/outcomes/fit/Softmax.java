package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Equation;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The multinomial likelihood of some rows. Level 0 is the reference, with η₀ = 0, and level k has the probability pₖ =
 * exp(ηₖ)/Σⱼexp(ηⱼ): Lee &amp; Wang (14.3.2), whose reference is the last level. R's {@code nnet::multinom} checks it.
 *
 * <p>A row at level y adds l = log p(y), as in (14.3.3). Then ∂l/∂ηₖ = [y = k] − pₖ and −∂²l/∂ηₖ∂ηⱼ = pₖ([k = j] −
 * pⱼ), where a bracket is 1 if it holds and else 0. The reference has no predictor, so predictor k belongs to level k
 * + 1.
 */
@Internal
public record Softmax(int[] level, double[][] probabilities, double[] logLikelihood) implements LevelPass.Derivatives {
    static Softmax of(int[] level, double[][] eta) {
        double[][] probabilities = new double[level.length][];
        double[] logLikelihood = new double[level.length];
        for (int i = 0; i < level.length; i++) {
            double[] logits = new double[eta.length + 1];
            for (int k = 0; k < eta.length; k++) {
                logits[k + 1] = eta[k][i];
            }
            double own = logits[level[i]];
            logLikelihood[i] = own - normalize(logits);
            probabilities[i] = logits;
        }
        return new Softmax(level, probabilities, logLikelihood);
    }

    /** Each level's probability for a new subject with these terms. */
    public static double[] predict(Equation equation, double[] terms, int levels) {
        double[] logits = IntStream.range(0, levels)
                .mapToDouble(level -> level == 0
                        ? 0
                        : Vectors.dot(terms, LevelPass.part(equation.parameters(), level - 1, terms.length)))
                .toArray();
        normalize(logits);
        return logits;
    }

    /** Turns logits into probabilities, and gives the log of the sum of their exponentials. */
    private static double normalize(double[] logits) {
        double largest = logits[0];
        for (double logit : logits) {
            largest = Math.max(largest, logit);
        }
        for (int k = 0; k < logits.length; k++) {
            logits[k] = Math.exp(logits[k] - largest);
        }
        double sum = Vectors.sum(logits);
        Arrays.setAll(logits, k -> logits[k] / sum);
        return largest + Math.log(sum);
    }

    @Override
    public double[] score(int k) {
        return IntStream.range(0, level.length)
                .mapToDouble(i -> (level[i] == k + 1 ? 1 : 0) - probabilities[i][k + 1])
                .toArray();
    }

    @Override
    public Optional<double[]> information(int k, int l) {
        return Optional.of(Stream.of(probabilities)
                .mapToDouble(p -> p[k + 1] * ((k == l ? 1 : 0) - p[l + 1]))
                .toArray());
    }
}
