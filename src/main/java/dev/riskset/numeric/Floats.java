package dev.riskset.numeric;

import dev.riskset.Internal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/** Numbers of single precision. */
@Internal
public final class Floats {
    /** The powers of ten that a double holds exactly. */
    private static final double[] TENS =
            DoubleStream.iterate(1, ten -> 10 * ten).limit(23).toArray();

    private static final double LOG_OF_TWO = Math.log10(2);
    private static final int FEWEST_DIGITS = 6;
    private static final int MOST_DIGITS = 9;

    private Floats() {}

    /** The shortest decimal that rounds to a float, so that 0.1 stays 0.1. A whole number stays itself. */
    public static double widen(float x) {
        if (x == Math.rint(x) || Float.isNaN(x)) {
            return x;
        }
        // Up to one too small, so the search starts a digit early. No two decimals of six digits share a float.
        int magnitude = (int) Math.floor(Math.getExponent(x) * LOG_OF_TWO);
        for (int digits = FEWEST_DIGITS - 1; digits <= MOST_DIGITS; digits++) {
            int places = Math.max(0, digits - 1 - magnitude);
            double decimal = places < TENS.length
                    ? Math.rint(x * TENS[places]) / TENS[places]
                    : new BigDecimal(x).round(new MathContext(digits)).doubleValue();
            if ((float) decimal == x) {
                return decimal;
            }
        }
        return x;
    }
}
