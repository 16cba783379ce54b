package dev.riskset.cox;

import dev.riskset.Internal;

/** The likelihoods for tied event times. */
public enum TieMethod {
    EFRON,
    BRESLOW,
    /** The conditional likelihood of discrete time, which R calls exact. */
    DISCRETE,
    /** The sum over all orders of the tied events. */
    EXACT;

    /** Whether it needs the rows of each risk set, and not only their sums. */
    @Internal
    public boolean enumerates() {
        return this == DISCRETE || this == EXACT;
    }
}
