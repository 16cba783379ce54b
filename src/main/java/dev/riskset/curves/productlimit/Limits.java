package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import dev.riskset.curves.ConfType;
import dev.riskset.curves.HasConfType;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Tails;
import java.io.Serializable;

/** Confidence limits of a chosen type and level. */
@Internal
public record Limits(ConfType type, double z) implements Serializable {
    public static Limits of(Stage<?> stage) {
        return new Limits(stage.value(HasConfType.CONF_TYPE), Tails.criticalValue(stage.value(HasRows.CONF_LEVEL)));
    }

    public ConfLimits around(double p, double standardError) {
        return type.limits(p, standardError, z);
    }
}
