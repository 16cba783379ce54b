package dev.riskset.regression.profile;

import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Vectors;
import java.util.Optional;

/**
 * The profile of the quadratic that the derivatives at one point define. Let U and I be those of the other
 * parameters, and m their information with the coefficient c. They reach their maximum by the step I⁻¹U, and it moves by
 * −I⁻¹m for each unit of c.
 *
 * @param summit that maximum, with the coefficient where it was
 * @param drift how far it moves back for each unit of c
 * @param rise how much higher it is than the point
 * @param curvature minus the profile's second derivative
 */
record Parabola(
        int place, double[] summit, double[] drift, double rise, double height, double slope, double curvature) {

    /** Empty where the objective is not concave in the others. */
    static Optional<Parabola> at(double[] point, Evaluation there, int place, int[] others) {
        double[] score = there.score();
        double[] mixed = there.information()[place];
        return Summit.solve(there, others, score)
                .filter(any -> there.isFinite())
                .flatMap(step -> Summit.solve(there, others, mixed)
                        .map(drift -> new Parabola(
                                place,
                                Vectors.plus(point, step),
                                drift,
                                Vectors.dot(score, step) / 2,
                                there.logLikelihood() + Vectors.dot(score, step) / 2,
                                score[place] - Vectors.dot(drift, score),
                                mixed[place] - Vectors.dot(drift, mixed))));
    }

    /** The quadratic's maximum with the coefficient at a value. */
    double[] summitAt(double value) {
        double[] point = summit.clone();
        Kernel.scalar().addScaled(summit[place] - value, drift, point, point.length);
        point[place] = value;
        return point;
    }

    /** The value at which it has a height, on this side of its peak; NaN if it is never so high. */
    double crossing(double target) {
        double excess = height - target;
        return summit[place]
                - 2 * excess / (slope + Math.copySign(Math.sqrt(slope * slope + 2 * curvature * excess), slope));
    }
}
