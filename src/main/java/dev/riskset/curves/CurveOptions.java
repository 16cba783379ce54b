package dev.riskset.curves;

import dev.riskset.curves.productlimit.Limits;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.numeric.Tails;

/** Reads the options that several analyses of curves share into the values that their methods take. */
final class CurveOptions {
    private CurveOptions() {}

    static Limits limits(Stage<?> stage) {
        return new Limits(stage.value(HasConfType.CONF_TYPE), Tails.criticalValue(stage.value(HasRows.CONF_LEVEL)));
    }
}
