package dev.riskset.chart;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** A panel whose range the user has chosen. Traces keep their true course beyond its edges, where they are cut off. */
record Window(Box box) {
    /** In heights or widths of the panel. Farther than this, a line is as good as upright or level. */
    private static final double FARTHEST = 1000;

    /** Whether a trace's point at some x matters: it lies in the range, or is the nearest on either side and so ends a line into it. */
    static DoublePredicate matters(Trace trace, Axis.Range across) {
        double from = Arrays.stream(trace.x())
                .map(across::place)
                .filter(place -> place < 0)
                .max()
                .orElse(0);
        double to = Arrays.stream(trace.x())
                .map(across::place)
                .filter(place -> place > 1)
                .min()
                .orElse(1);
        return x -> across.place(x) >= from && across.place(x) <= to;
    }

    void draw(Svg svg, Trace trace, String colour, double grain) {
        DoublePredicate matters = matters(trace, box.across());
        trace.draw(
                svg,
                x -> matters.test(x)
                        ? box.left() + box.width() * near(box.across().place(x))
                        : Double.NaN,
                y -> box.top() + box.height() * (1 - near(box.up().place(y))),
                colour,
                grain);
    }

    /** Cuts off what is drawn meanwhile, with a pixel to spare for a line along an edge. */
    void clipping(Svg svg, Runnable drawing) {
        svg.clipped(box.left() - 1, box.top() - 1, box.width() + 2, box.height() + 2, drawing);
    }

    private static double near(double place) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, place));
    }
}
