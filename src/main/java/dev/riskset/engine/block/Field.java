package dev.riskset.engine.block;

import dev.riskset.Internal;
import java.io.Serializable;

/**
 * A column as the packer receives it.
 *
 * @param option the option that asked for it
 * @param text the column or expression, as the user wrote it
 * @param required whether a row without a value is left out
 */
@Internal
public record Field(String option, String text, Form form, TextStyle style, boolean required) implements Serializable {
    /** The array in which a scan hands the column over. */
    public enum Form {
        /** {@code double[]}, with NaN for null. */
        NUMBERS,
        /** {@code long[]}, with {@link #NULL} for null; for levels, which may be ids too long for a double. */
        WHOLES,
        /** As {@code WHOLES}, holding 0 and 1. */
        BOOLEANS,
        /** {@code String[]}. */
        TEXTS;

        /** An array for so many rows. */
        public Object allocate(int rows) {
            return switch (this) {
                case NUMBERS -> new double[rows];
                case WHOLES, BOOLEANS -> new long[rows];
                case TEXTS -> new String[rows];
            };
        }
    }

    /** Null among whole numbers. */
    public static final long NULL = Long.MIN_VALUE;

    /** How messages refer to it. */
    public String describe() {
        return option.equals(text) ? "'" + text + "'" : option + " '" + text + "'";
    }

    Reason missing() {
        return Reason.warning("a missing value in " + describe());
    }
}
