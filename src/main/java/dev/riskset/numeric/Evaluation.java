package dev.riskset.numeric;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * A log-likelihood and its first two derivatives at one point.
 *
 * @param score the gradient
 * @param information minus the Hessian
 */
public record Evaluation(double logLikelihood, double[] score, double[][] information) implements Serializable {
    /** False where the point lies outside the model, or a sum overflowed. */
    public boolean isFinite() {
        return Double.isFinite(logLikelihood)
                && IntStream.range(0, score.length).allMatch(j -> Double.isFinite(score[j] + information[j][j]));
    }

    /** This plus a multiple of another. */
    public Evaluation plus(double factor, Evaluation other) {
        BinaryOperator<double[]> sum = (ours, theirs) -> IntStream.range(0, ours.length)
                .mapToDouble(j -> ours[j] + factor * theirs[j])
                .toArray();
        return new Evaluation(
                logLikelihood + factor * other.logLikelihood,
                sum.apply(score, other.score),
                IntStream.range(0, score.length)
                        .mapToObj(j -> sum.apply(information[j], other.information[j]))
                        .toArray(double[][]::new));
    }

    /** The derivatives in the given parameters alone. */
    public Evaluation select(int[] parameters) {
        return new Evaluation(
                logLikelihood, Matrices.select(score, parameters), Matrices.select(information, parameters));
    }
}
