package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import dev.riskset.regression.design.Linearized;

/** The hazards of a model in which their ratios change with time. */
@Internal
@FunctionalInterface
public interface LogHazards {
    /** The log hazard at a time, in a group, of a row with these centred terms. It is NaN unless the hazard is above 0. */
    Linearized at(Key group, double[] terms, double time);
}
