package dev.riskset.numeric;

import java.util.Arrays;

/** A log-likelihood to maximise. */
@FunctionalInterface
public interface Objective {
    /** The value and derivatives at these parameters: in a distributed fit, one pass over the data. */
    Evaluation at(double[] parameters);

    /**
     * For each parameter, a change that would alter the model markedly, such as one over a covariate's spread. Steps are
     * measured in these units, which frees the search from those of the data.
     */
    default double[] units(double[] parameters) {
        double[] units = new double[parameters.length];
        Arrays.fill(units, 1);
        return units;
    }
}
