package dev.riskset.regression.standard;

import dev.riskset.Internal;
import java.io.Serializable;

/**
 * What is read off a curve: its height at each of some times, and then perhaps its area.
 *
 * @param times increasing
 * @param horizon the end τ of the area; NaN if that is not wanted
 */
@Internal
public record Measures(double[] times, double horizon) implements Serializable {
    public boolean hasArea() {
        return !Double.isNaN(horizon);
    }

    /** The place of the area among the measures. */
    public int area() {
        return times.length;
    }

    public int count() {
        return times.length + (hasArea() ? 1 : 0);
    }

    /** The time up to which a measure looks. */
    public double time(int measure) {
        return measure == area() ? horizon : times[measure];
    }

    /** Its value if nobody has the event. */
    public double ceiling(int measure) {
        return measure == area() ? horizon : 1;
    }
}
