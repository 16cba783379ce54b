package dev.riskset.engine.order;

import java.io.Serializable;

/**
 * Which times differ only by round-off. The error of a difference such as exit less entry follows the size of its
 * operands rather than its own, so the tolerance follows the latest time in the data, but stays far below each time itself.
 */
public record Ties(double latest) implements Serializable {
    /** How far above {@code time} another may lie and still be the same. */
    public double tolerance(double time) {
        return Math.min(1e-12 * Math.max(latest, time), 1e-8 * time);
    }

    /** Whether a is before b by more than round-off. */
    public boolean before(double a, double b) {
        return b - a > tolerance(a);
    }
}
