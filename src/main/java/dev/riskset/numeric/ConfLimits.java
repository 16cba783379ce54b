package dev.riskset.numeric;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** The two ends of a confidence interval; NaN where there is none. In a result table they fill two columns. */
@Internal
public record ConfLimits(double low, double high) implements Serializable {
    /** No interval. */
    public static final ConfLimits NONE = at(Double.NaN);

    /** The interval that holds just one value. */
    public static ConfLimits at(double value) {
        return new ConfLimits(value, value);
    }

    /** The limits of an increasing function of the quantity. */
    public ConfLimits map(DoubleUnaryOperator increasing) {
        return new ConfLimits(increasing.applyAsDouble(low), increasing.applyAsDouble(high));
    }

    /** The limits of a decreasing function of the quantity. */
    public ConfLimits mapDecreasing(DoubleUnaryOperator decreasing) {
        return new ConfLimits(decreasing.applyAsDouble(high), decreasing.applyAsDouble(low));
    }

    /** The limits of a positive multiple of the quantity. */
    public ConfLimits times(double factor) {
        return new ConfLimits(low * factor, high * factor);
    }

    /** Cut to the range that the quantity can take. */
    public ConfLimits within(double least, double most) {
        return new ConfLimits(Math.max(least, low), Math.min(most, high));
    }
}
