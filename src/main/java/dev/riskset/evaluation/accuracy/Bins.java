package dev.riskset.evaluation.accuracy;

import dev.riskset.Internal;
import java.io.Serializable;

/**
 * How risks are binned for the calibration. A risk p falls in bin ⌈gp⌉ of g with equal widths. With equal weights it
 * falls in ⌊gF/W⌋ + 1, where F is the weight of the lower risks, so ties stay together.
 */
@Internal
public record Bins(int count, boolean fixed) implements Serializable {
    /** For scores without a calibration. */
    public static final Bins ONE = new Bins(1, true);

    /** The rows of one bin: their weight, their weighted sum of risks, and their lowest risk. */
    record Content(double weight, double risks, double lowest) implements Serializable {
        Content plus(Content other) {
            return new Content(weight + other.weight, risks + other.risks, Math.min(lowest, other.lowest));
        }
    }

    /** Whether a risk lies above the first so many bins. The small margins absorb round-off. */
    boolean isAbove(int bins, double risk, double weightBelow, double total) {
        return bins < count
                && (fixed
                        ? risk > (double) bins / count + 1e-12
                        : weightBelow > total * bins / count * (1 - 1e-14) - 1e-9 * Math.min(1, total));
    }
}
