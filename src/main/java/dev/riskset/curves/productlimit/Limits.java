package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import dev.riskset.curves.ConfType;
import dev.riskset.numeric.ConfLimits;
import java.io.Serializable;

/** Pointwise confidence limits for a probability, on a chosen scale and with the normal critical value z. */
@Internal
public record Limits(ConfType type, double z) implements Serializable {

    public ConfLimits around(double p, double standardError) {
        return type.limits(p, standardError, z);
    }
}
