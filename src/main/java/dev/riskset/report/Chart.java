package dev.riskset.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lines or points for each series of a sketch, in one panel or several. */
final class Chart {
    private static final int MOST_BYTES = 90_000;

    /** More bands than this in a panel hide the lines. */
    private static final int MOST_BANDS = 4;

    private static final double ROW = 15;
    private static final double MARGIN = 16;

    /** A line against which the data are read. */
    enum Guide {
        NONE,
        DIAGONAL,
        ZERO
    }

    private final String title;
    private final Sketch sketch;
    private final Axis x;
    private final Axis y;
    private final Function<Sketch.Series, List<Trace>> traces;
    private final List<String> notes = new ArrayList<>();
    private Guide guide = Guide.NONE;
    private boolean apart;
    private boolean compared;
    private @Nullable BiFunction<Sketch.Series, Double, Double> atRisk;

    Chart(String title, Sketch sketch, Axis x, Axis y, Function<Sketch.Series, List<Trace>> traces) {
        this.title = title;
        this.sketch = sketch;
        this.x = x;
        this.y = y;
        this.traces = traces;
    }

    Chart note(String text) {
        notes.add(text);
        return this;
    }

    Chart guide(Guide line) {
        guide = line;
        return this;
    }

    /** Gives each series a panel and a vertical scale of its own. */
    Chart apart() {
        apart = true;
        return this;
    }

    /** Repeats the first series in grey in every panel that has only one, for the eye to compare with. */
    Chart compared() {
        compared = true;
        return this;
    }

    /** Adds the table of a series' numbers at risk, at the ticks. */
    Chart atRisk(BiFunction<Sketch.Series, Double, Double> count) {
        atRisk = count;
        return this;
    }

    /** Drawn as finely as the size allows. */
    Plot plot(String name) {
        Facets facets = Facets.of(sketch, apart);
        String svg = draw(facets, 0.5);
        for (double grain = 0.75; svg.length() > MOST_BYTES && grain < 100; grain *= 1.5) {
            svg = draw(facets, grain);
        }
        return new Plot(name, svg);
    }

    /** A panel's place on the page. */
    private record Box(double left, double top, double width, double height, Axis.Range across, Axis.Range up) {
        double x(double value) {
            return left + width * across.share(value);
        }

        double y(double value) {
            return top + height * (1 - up.share(value));
        }
    }

    private String draw(Facets facets, double grain) {
        List<Facets.Panel> panels = facets.panels();
        boolean single = panels.size() == 1;
        int columns = single
                ? 1
                : panels.size() == 2 || panels.size() == 4 ? 2 : panels.size() <= 9 ? 3 : panels.size() <= 16 ? 4 : 5;
        double width = single ? 720 : 920;
        Svg svg = new Svg();
        svg.heading(MARGIN, 22, title, 15);
        double top = legend(svg, facets, width);

        Axis.Range across = x.over(values(panels, trace -> Arrays.stream(trace.x())));
        Axis.Range shared = range(panels);
        double ticksWidth = apart
                ? 40
                : Arrays.stream(shared.ticks(6))
                        .map(tick -> Svg.width(Axis.spell(tick, 6), 11))
                        .max()
                        .orElse(0);
        double labels = single && atRisk != null
                ? Math.min(
                                150,
                                facets.colours().stream()
                                        .mapToDouble(label -> Svg.width(label, 11))
                                        .max()
                                        .orElse(0))
                        + 30
                        + MARGIN
                : 0;
        double left = Math.max(labels, 44 + ticksWidth);
        double gap = apart ? 52 : 26;
        double panelWidth = (width - left - 24 - (columns - 1) * gap) / columns;
        double panelHeight = single ? 340 : Math.min(260, 0.72 * panelWidth);
        int riskRows = atRisk == null
                ? 0
                : panels.stream()
                        .mapToInt(panel -> panel.members().size())
                        .max()
                        .orElse(0);
        double heading = panels.get(0).title().isEmpty() ? 0 : 18;
        double below = single ? 44 : 26;
        double pitch = heading + panelHeight + below + (riskRows == 0 ? 0 : ROW * riskRows + (single ? ROW + 6 : 6));
        for (int k = 0; k < panels.size(); k++) {
            Facets.Panel panel = panels.get(k);
            int row = k / columns;
            Box box = new Box(
                    left + k % columns * (panelWidth + gap),
                    top + row * pitch + heading,
                    panelWidth,
                    panelHeight,
                    across,
                    apart ? range(List.of(panel)) : shared);
            if (heading > 0) {
                svg.heading(box.left, box.top - 6, Svg.fit(panel.title(), 12, panelWidth + gap / 2), 11.5);
            }
            double[] ticks = across.ticks((int) Math.max(3, panelWidth / (single ? 62 : 50)));
            frame(svg, box, ticks, apart || k % columns == 0);
            if (compared && panel.members().size() == 1) {
                traces.apply(sketch.series().get(0))
                        .forEach(trace -> trace.draw(svg, box::x, box::y, "#bbb", 2 * grain));
            }
            for (boolean bands : new boolean[] {true, false}) {
                panel.members()
                        .forEach(member -> drawn(panel, member)
                                .filter(trace -> trace.isBand() == bands)
                                .forEach(trace -> trace.draw(svg, box::x, box::y, member.colour(), grain)));
            }
            riskTable(svg, box, panel, ticks, box.top + panelHeight + below, single);
        }
        double bottom = top + pitch * Math.ceil((double) panels.size() / columns);
        svg.text(
                (left + width - 24) / 2,
                single ? top + heading + panelHeight + 34 : bottom + 10,
                x.label(),
                13,
                Svg.Anchor.MIDDLE,
                Svg.INK);
        svg.upright(
                left - ticksWidth - 20, single ? top + heading + panelHeight / 2 : (top + bottom) / 2, y.label(), 13);
        return svg.finish(title, width, footnotes(svg, facets, bottom + (single ? 0 : 18)));
    }

    private Stream<Trace> drawn(Facets.Panel panel, Facets.Member member) {
        return traces.apply(member.series()).stream()
                .filter(trace -> !trace.isBand() || panel.members().size() <= MOST_BANDS);
    }

    private DoubleStream values(List<Facets.Panel> panels, Function<Trace, DoubleStream> values) {
        return panels.stream()
                .flatMap(panel -> panel.members().stream().flatMap(member -> drawn(panel, member)))
                .flatMapToDouble(values);
    }

    /** A band may be wild where few are left, so it widens the range only a little. */
    private Axis.Range range(List<Facets.Panel> panels) {
        Axis.Range lines = y.over(values(
                panels,
                trace -> trace.isBand()
                        ? DoubleStream.empty()
                        : DoubleStream.concat(Arrays.stream(trace.y()), Arrays.stream(trace.top()))));
        Axis.Range all = y.over(
                values(panels, trace -> DoubleStream.concat(Arrays.stream(trace.y()), Arrays.stream(trace.top()))));
        double room = 0.15 * (lines.high() - lines.low());
        return new Axis.Range(
                lines.low() == 0 ? 0 : Math.max(all.low(), lines.low() - room),
                Math.min(all.high(), lines.high() + room),
                all.log());
    }

    /** Gives the height at which the panels start. */
    private static double legend(Svg svg, Facets facets, double width) {
        if (facets.colours().size() < 2) {
            return 38;
        }
        String name = Svg.fit(facets.legend(), 12, 240) + ":";
        double start = MARGIN + Svg.width(name, 12) + 10;
        double across = start;
        double down = 44;
        svg.text(MARGIN, down, name, 12, Svg.Anchor.START, Svg.FAINT);
        for (int k = 0; k < facets.colours().size(); k++) {
            String label = Svg.fit(facets.colours().get(k), 12, 380);
            double needed = 40 + Svg.width(label, 12);
            if (across > start && across + needed > width) {
                across = start;
                down += 17;
            }
            svg.line(across, down - 4, across + 18, down - 4, Facets.colour(k), 3);
            svg.text(across + 23, down, label, 12, Svg.Anchor.START, Svg.INK);
            across += needed;
        }
        return down + 14;
    }

    private void frame(Svg svg, Box box, double[] ticks, boolean labelled) {
        double bottom = box.top + box.height;
        StringBuilder grid = new StringBuilder();
        for (double tick : box.up.ticks((int) Math.max(4, Math.min(7, box.height / 30)))) {
            grid.append("M" + Svg.number(box.left) + " " + Svg.number(box.y(tick)) + "h" + Svg.number(box.width));
            if (labelled) {
                svg.text(box.left - 6, box.y(tick) + 4, Axis.spell(tick, 6), 11, Svg.Anchor.END, Svg.INK);
            }
        }
        svg.stroke(grid.toString(), Svg.GRID, 1, "");
        StringBuilder axes = new StringBuilder("M" + Svg.number(box.left) + " " + Svg.number(box.top) + "V"
                + Svg.number(bottom) + "h" + Svg.number(box.width));
        for (double tick : ticks) {
            axes.append("M" + Svg.number(box.x(tick)) + " " + Svg.number(bottom) + "v4");
            svg.text(box.x(tick), bottom + 16, Axis.spell(tick, 6), 11, Svg.Anchor.MIDDLE, Svg.INK);
        }
        svg.stroke(axes.toString(), Svg.FAINT, 1, "");
        if (guide != Guide.NONE) {
            double from = guide == Guide.ZERO ? box.across.low() : Math.max(box.across.low(), box.up.low());
            double to = guide == Guide.ZERO ? box.across.high() : Math.min(box.across.high(), box.up.high());
            Trace.of(
                            Trace.Kind.DASHED,
                            new double[] {from, to},
                            guide == Guide.ZERO ? new double[2] : new double[] {from, to})
                    .draw(svg, box::x, box::y, "#aaa", 0);
        }
    }

    private void riskTable(Svg svg, Box box, Facets.Panel panel, double[] ticks, double top, boolean labelled) {
        if (atRisk == null) {
            return;
        }
        double down = top + 4;
        if (labelled) {
            svg.heading(MARGIN, down + 6, "Number at risk", 11);
            down += ROW + 6;
        }
        for (Facets.Member member : panel.members()) {
            if (labelled) {
                svg.text(MARGIN, down, Svg.fit(member.label(), 11, 150), 11, Svg.Anchor.START, member.colour());
            }
            for (double tick : ticks) {
                svg.text(
                        box.x(tick),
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

    /** Gives the height of the page. */
    private double footnotes(Svg svg, Facets facets, double top) {
        List<String> all = new ArrayList<>(notes);
        if (facets.panels().stream()
                .anyMatch(panel -> panel.members().stream()
                        .flatMap(member -> drawn(panel, member))
                        .anyMatch(Trace::isBand))) {
            all.add("Shading: pointwise confidence limits.");
        }
        if (atRisk != null && facets.panels().size() > 1) {
            all.add("Below each panel: numbers at risk.");
        }
        if (compared && facets.colours().size() == 1) {
            all.add("Grey: the first group.");
        }
        if (facets.cut()) {
            all.add("Only the first groups are shown.");
        }
        double down = top;
        String joined = String.join(" ", all);
        for (String line : joined.length() > 120 ? all : List.of(joined)) {
            down += 14;
            svg.text(MARGIN, down, line, 11, Svg.Anchor.START, Svg.FAINT);
        }
        return down + 10;
    }
}
