package dev.riskset.regression.design;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;

/**
 * A row to be scored.
 *
 * @param terms centred; the first is NaN if the row cannot be scored
 */
@Internal
public record Subject(double[] terms, double offset, Key stratum) {}
