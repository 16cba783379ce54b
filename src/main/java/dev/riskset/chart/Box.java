package dev.riskset.chart;

import java.util.function.BiFunction;

/** A panel's place on the page, and what is drawn around its traces. */
record Box(double left, double top, double width, double height, Axis.Range across, Axis.Range up) {
    /** The height of a line of numbers at risk. */
    static final double ROW = 15;

    double x(double value) {
        return left + width * across.share(value);
    }

    double y(double value) {
        return top + height * (1 - up.share(value));
    }

    /** The grid, the axes and the guide. */
    void frame(Svg svg, Chart.Guide guide, double[] ticks, boolean labelled) {
        double bottom = top + height;
        StringBuilder grid = new StringBuilder();
        for (double tick : up.ticks((int) Math.max(4, Math.min(7, height / 30)))) {
            grid.append("M" + Svg.number(left) + " " + Svg.number(y(tick)) + "h" + Svg.number(width));
            if (labelled) {
                svg.text(left - 6, y(tick) + 4, Axis.spell(tick, 6), 11, Svg.Anchor.END, Svg.INK);
            }
        }
        svg.stroke(grid.toString(), Svg.GRID, 1, "");
        StringBuilder axes = new StringBuilder(
                "M" + Svg.number(left) + " " + Svg.number(top) + "V" + Svg.number(bottom) + "h" + Svg.number(width));
        for (double tick : ticks) {
            axes.append("M" + Svg.number(x(tick)) + " " + Svg.number(bottom) + "v4");
            svg.text(x(tick), bottom + 16, Axis.spell(tick, 6), 11, Svg.Anchor.MIDDLE, Svg.INK);
        }
        svg.stroke(axes.toString(), Svg.FAINT, 1, "");
        boolean inSight =
                guide == Chart.Guide.ZERO ? up.holds(0) : across.low() < up.high() && up.low() < across.high();
        if (guide != Chart.Guide.NONE && inSight) {
            double from = guide == Chart.Guide.ZERO ? across.low() : Math.max(across.low(), up.low());
            double to = guide == Chart.Guide.ZERO ? across.high() : Math.min(across.high(), up.high());
            Trace.of(
                            Trace.Kind.DASHED,
                            new double[] {from, to},
                            guide == Chart.Guide.ZERO ? new double[2] : new double[] {from, to})
                    .draw(svg, this::x, this::y, "#aaa", 0);
        }
    }

    /** A row of counts for each member, at the ticks, from a height down. */
    void riskTable(
            Svg svg,
            BiFunction<Sketch.Series, Double, Double> atRisk,
            Facets.Panel panel,
            double[] ticks,
            double below,
            boolean labelled) {

        double down = below + 4;
        if (labelled) {
            svg.heading(Chart.MARGIN, down + 6, "Number at risk", 11);
            down += ROW + 6;
        }
        for (Facets.Member member : panel.members()) {
            if (labelled) {
                svg.text(Chart.MARGIN, down, Svg.fit(member.label(), 11, 150), 11, Svg.Anchor.START, member.colour());
            }
            for (double tick : ticks) {
                svg.text(
                        x(tick),
                        down,
                        count(atRisk.apply(member.series(), tick), labelled),
                        labelled ? 11 : 10,
                        Svg.Anchor.MIDDLE,
                        member.colour());
            }
            down += ROW;
        }
    }

    private static String count(double n, boolean roomy) {
        if (n < (roomy ? 1e7 : 1e5)) {
            return Long.toString(Math.round(n));
        }
        return n < 1e6 ? Axis.spell(n / 1e3, 3) + "k" : Axis.spell(n / 1e6, 3) + "M";
    }
}
