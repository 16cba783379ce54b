package dev.riskset.engine.table;

import dev.riskset.Internal;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What the user wants changed in one plot.
 *
 * @param warn is told of what cannot be done
 */
@Internal
public record PlotStyle(
        Optional<String> title,
        Optional<String> xLabel,
        Optional<String> yLabel,
        Optional<double[]> xRange,
        Optional<double[]> yRange,
        PlotLabels labels,
        Consumer<String> warn) {
    /** Nothing but these labels. */
    public static PlotStyle of(PlotLabels labels) {
        return new PlotStyle(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                labels,
                text -> {});
    }
}
