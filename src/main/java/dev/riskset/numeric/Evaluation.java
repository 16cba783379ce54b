package dev.riskset.numeric;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * A log-likelihood and its first two derivatives at one point.
 *
 * @param score the gradient
 * @param information minus the Hessian
 */
public record Evaluation(double logLikelihood, double[] score, double[][] information) implements Serializable {
    /** What stands for a point outside the model. */
    @Internal
    public static Evaluation outside(int size) {
        return new Evaluation(Double.NaN, new double[size], new double[size][size]);
    }

    /** False where the point lies outside the model, or a sum overflowed. */
    public boolean isFinite() {
        return Double.isFinite(logLikelihood)
                && IntStream.range(0, score.length).allMatch(j -> Double.isFinite(score[j] + information[j][j]));
    }

    /** The sum of likelihoods that each depend on some of so many parameters, at these places. */
    @Internal
    public static Evaluation scattered(int size, List<Evaluation> parts, int[][] places) {
        double[] score = new double[size];
        double[][] information = new double[size][size];
        for (int part = 0; part < places.length; part++) {
            for (int j = 0; j < places[part].length; j++) {
                score[places[part][j]] += parts.get(part).score[j];
                for (int k = 0; k < places[part].length; k++) {
                    information[places[part][j]][places[part][k]] += parts.get(part).information[j][k];
                }
            }
        }
        return new Evaluation(
                parts.stream().mapToDouble(Evaluation::logLikelihood).sum(), score, information);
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
    @Internal
    public Evaluation select(int[] parameters) {
        return new Evaluation(
                logLikelihood, Vectors.select(score, parameters), Matrices.select(information, parameters));
    }
}
