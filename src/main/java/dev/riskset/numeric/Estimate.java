package dev.riskset.numeric;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** A value with its confidence limits. In a result table it fills three columns. */
@Internal
public record Estimate(double value, ConfLimits limits) implements Serializable {
    /** No estimate. */
    public static final Estimate NONE = new Estimate(Double.NaN, ConfLimits.NONE);

    /** The estimate of an increasing function of the quantity. */
    public Estimate map(DoubleUnaryOperator increasing) {
        return new Estimate(increasing.applyAsDouble(value), limits.map(increasing));
    }
}
