package dev.riskset.engine.option;

import java.util.Map;

/** The options with which plots are finished for publication. They change no table. */
public interface HasPlots<S> extends Stage<S> {
    Option<String> PLOT = Option.of(
            "plot", ValueType.TEXT, "the plot that the title, axis labels and ranges are for; default the first");
    Option<String> TITLE = Option.of("title", ValueType.TEXT, "the plot's title");
    Option<String> X_LABEL =
            Option.of("x-label", ValueType.TEXT, "the label of the horizontal axis, in all plots that share it");
    Option<String> Y_LABEL = Option.of("y-label", ValueType.TEXT, "the label of the plot's vertical axis");
    Option<double[]> X_RANGE = range("x-range", "the two ends of the horizontal axis, in all plots that share it");
    Option<double[]> Y_RANGE = range("y-range", "the two ends of the plot's vertical axis");
    Option<Map<String, String>> LABELS =
            Option.of("labels", ValueType.MAP, "what all plots call variables and levels, as in sex=Sex, sex.F=Women");

    /** Sets {@link #PLOT}: the plot that the title, axis labels and ranges are for; default the first. */
    default S setPlot(String name) {
        return with(PLOT, name);
    }

    /** Sets {@link #TITLE}: the plot's title. */
    default S setTitle(String text) {
        return with(TITLE, text);
    }

    /** Sets {@link #X_LABEL}: the label of the horizontal axis, in all plots that share it. */
    default S setXLabel(String text) {
        return with(X_LABEL, text);
    }

    /** Sets {@link #Y_LABEL}: the label of the plot's vertical axis. */
    default S setYLabel(String text) {
        return with(Y_LABEL, text);
    }

    /** Sets {@link #X_RANGE}: the two ends of the horizontal axis, in all plots that share it. */
    default S setXRange(double from, double to) {
        return with(X_RANGE, new double[] {from, to});
    }

    /** Sets {@link #Y_RANGE}: the two ends of the plot's vertical axis. */
    default S setYRange(double from, double to) {
        return with(Y_RANGE, new double[] {from, to});
    }

    /** Sets {@link #LABELS}: what all plots call variables and levels, as in sex=Sex, sex.F=Women. */
    default S setLabels(Map<String, String> labels) {
        return with(LABELS, labels);
    }

    private static Option<double[]> range(String name, String doc) {
        return Option.of(name, ValueType.NUMBERS, doc)
                .mustBe(
                        ends -> ends.length == 2 && ends[0] < ends[1] && Double.isFinite(ends[1] - ends[0]),
                        "two numbers, the lower first, such as 0, 10");
    }
}
