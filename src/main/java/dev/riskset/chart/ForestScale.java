package dev.riskset.chart;

import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** What the effects in a forest plot are. */
enum ForestScale {
    RATIO("Ratio", "ratio", "ratio_conf_low", "ratio_conf_high"),
    DIFFERENCE("Difference", "estimate", "conf_low", "conf_high");

    /** Beyond this a ratio has usually run off to infinity, and must not squeeze the others. */
    private static final double FARTHEST = 1e3;

    final String heading;

    private final String value;
    private final String low;
    private final String high;

    ForestScale(String heading, String value, String low, String high) {
        this.heading = heading;
        this.value = value;
        this.low = low;
        this.high = high;
    }

    /** The columns of an effect and its two limits. */
    List<String> columns() {
        return List.of(value, low, high);
    }

    /** Where there is no effect. */
    double neutral() {
        return this == RATIO ? 1 : 0;
    }

    /** The least value that can be placed. */
    double least() {
        return this == RATIO ? Double.MIN_NORMAL : -Float.MAX_VALUE;
    }

    Axis axis(String label) {
        return this == RATIO ? Axis.log(label + " (log scale)") : Axis.free(label);
    }

    /** What the axis must span to show some effects and limits. */
    DoubleStream shown(DoubleStream values) {
        return this == RATIO
                ? DoubleStream.concat(DoubleStream.of(0.95, 1.05), values.filter(x -> x > 1 / FARTHEST && x < FARTHEST))
                : DoubleStream.concat(DoubleStream.of(0), values);
    }

    /** A ratio gets enough decimals to tell its limits apart. */
    String figures(Estimate effect) {
        if (Double.isNaN(effect.value())) {
            return "no estimate";
        }
        ConfLimits limits = effect.limits();
        double spread = limits.high() - limits.low();
        int decimals = spread > 0 ? (int) Math.max(2, Math.min(4, 1 - Math.floor(Math.log10(spread)))) : 2;
        DoubleFunction<String> spell = x -> this == RATIO && x >= 0.01 && x < 100
                ? String.format(Locale.ROOT, "%." + decimals + "f", x)
                : Axis.spell(x, 3);
        return spell.apply(effect.value())
                + (Double.isNaN(limits.low()) && Double.isNaN(limits.high())
                        ? ""
                        : " (" + spell.apply(limits.low()) + " to " + spell.apply(limits.high()) + ")");
    }
}
