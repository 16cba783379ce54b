package dev.riskset.engine.table;

import dev.riskset.Internal;
import java.util.function.Function;

/**
 * A picture of a table, which can be drawn in any style without reading the table again.
 *
 * @param name such as {@code survival}
 * @param across what its horizontal axis shows; figures that agree in this share that axis' label and range
 * @param drawing gives a whole SVG document
 */
@Internal
public record Figure(String name, String across, Function<PlotStyle, String> drawing) {

    public String draw(PlotStyle style) {
        return drawing.apply(style);
    }

    /** As it is drawn without options. */
    public String svg() {
        return draw(PlotStyle.of(PlotLabels.none()));
    }
}
