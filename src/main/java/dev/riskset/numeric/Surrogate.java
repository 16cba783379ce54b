package dev.riskset.numeric;

import java.util.Arrays;
/**
 * A sample's log-likelihood, scaled up and bent so that its first two derivatives equal those of all the data at one
 * point. Unlike the parabola of a Newton step it has nearly the right third derivatives too, so its maximum is some fifty
 * times closer to the true one, and finding it costs no pass.
 */
public final class Surrogate implements Objective {
    private final Objective sample;
    private final double factor;
    private final double[] anchor;
    /** What the scaled sample lacks at the anchor. */
    private final Evaluation lack;

    /** {@code whole} is the evaluation of all the data at {@code anchor}, and they are {@code factor} times the sample. */
    public Surrogate(Objective sample, double factor, double[] anchor, Evaluation whole) {
        this.sample = sample;
        this.factor = factor;
        this.anchor = anchor;
        this.lack = whole.plus(-factor, sample.at(anchor));
    }

    @Override
    public Evaluation at(double[] point) {
        double[] shift = new double[point.length];
        Arrays.setAll(shift, j -> point[j] - anchor[j]);
        double[] bend = Matrices.multiply(lack.information(), shift);
        double[] score = new double[point.length];
        Arrays.setAll(score, j -> lack.score()[j] - bend[j]);
        double value = lack.logLikelihood() + Matrices.dot(lack.score(), shift) - Matrices.dot(bend, shift) / 2;
        return new Evaluation(value, score, lack.information()).plus(factor, sample.at(point));
    }

    @Override
    public double[] units(double[] point) {
        return sample.units(point);
    }
}
