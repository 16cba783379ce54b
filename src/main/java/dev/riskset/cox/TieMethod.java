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

    /** As the opening of a report names it. */
    @Internal
    public String described() {
        return switch (this) {
            case EFRON -> "Efron's method for ties";
            case BRESLOW -> "Breslow's method for ties";
            case DISCRETE -> "the discrete likelihood for ties";
            case EXACT -> "the exact likelihood for ties";
        };
    }
}
