package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.chart.Sketch;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** P-values in sentences and titles. */
@Internal
public final class PValue {
    private PValue() {}

    /** As in "p = 0.034" and "p = 2e-11". One that has underflowed is never called 0. */
    public static String text(double p) {
        if (!(p >= 1e-300)) {
            return Double.isNaN(p) ? "no p-value" : "p < 1e-300";
        }
        // Two digits would round 0.0496 to the level that it is below.
        int digits = p >= 0.0495 && p < 0.05 ? 3 : 2;
        return "p = "
                + (p < 1e-4
                        ? String.format(Locale.ROOT, "%.0e", p).replace("e-0", "e-")
                        : BigDecimal.valueOf(p)
                                .round(new MathContext(digits))
                                .stripTrailingZeros()
                                .toPlainString());
    }

    /** A series' {@code p_value}, if it has one, to stand after its panel's title. */
    public static String after(Sketch.Series series) {
        double p = series.get("p_value")[0];
        return Double.isNaN(p) ? "" : " (" + text(p) + ")";
    }
}
