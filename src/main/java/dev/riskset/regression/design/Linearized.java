package dev.riskset.regression.design;

import dev.riskset.Internal;
import dev.riskset.numeric.Vectors;

/** A function of a model's parameters, as the delta method needs it: its value and its gradient in them. */
@Internal
public record Linearized(double value, double[] gradient) {
    public Linearized minus(Linearized other) {
        return new Linearized(value - other.value, Vectors.minus(gradient, other.gradient));
    }
}
