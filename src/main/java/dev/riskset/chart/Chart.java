package dev.riskset.chart;

import dev.riskset.Internal;
import dev.riskset.engine.table.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lines or points for each series of a sketch, in one panel or several. */
@Internal
public final class Chart {
    private static final int MOST_BYTES = 90_000;

    /** More bands than this in a panel hide the lines. */
    private static final int MOST_BANDS = 4;

    static final double MARGIN = 16;

    /** A line against which the data are read. */
    public enum Guide {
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
    private final Set<String> panelled = new HashSet<>();
    private Guide guide = Guide.NONE;
    private boolean apart;
    private boolean compared;
    private @Nullable BiFunction<Sketch.Series, Double, Double> atRisk;

    public Chart(String title, Sketch sketch, Axis x, Axis y, Function<Sketch.Series, List<Trace>> traces) {
        this.title = title;
        this.sketch = sketch;
        this.x = x;
        this.y = y;
        this.traces = traces;
    }

    public Chart note(String text) {
        notes.add(text);
        return this;
    }

    public Chart guide(Guide line) {
        guide = line;
        return this;
    }

    /** Gives each series a panel and a vertical scale of its own. */
    public Chart apart() {
        apart = true;
        return this;
    }

    /** Gives each level of a key its own panel, if there are other keys to compare within it. */
    public Chart panelPer(String key) {
        panelled.add(key);
        return this;
    }

    /** Repeats the first series in grey in every panel that has only one, for the eye to compare with. */
    public Chart compared() {
        compared = true;
        return this;
    }

    /** Adds the table of a series' numbers at risk, at the ticks. */
    public Chart atRisk(BiFunction<Sketch.Series, Double, Double> count) {
        atRisk = count;
        return this;
    }

    /** Drawn as finely as the size allows. */
    public Figure figure(String name) {
        Facets facets = Facets.of(sketch, apart, panelled);
        String svg = draw(facets, 0.5);
        for (double grain = 0.75; svg.length() > MOST_BYTES && grain < 100; grain *= 1.5) {
            svg = draw(facets, grain);
        }
        return new Figure(name, svg);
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
        double top = facets.drawLegend(svg, width);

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
        double pitch =
                heading + panelHeight + below + (riskRows == 0 ? 0 : Box.ROW * riskRows + (single ? Box.ROW + 6 : 6));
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
                svg.heading(box.left(), box.top() - 6, Svg.fit(panel.title(), 12, panelWidth + gap / 2), 11.5);
            }
            double[] ticks = across.ticks((int) Math.max(3, panelWidth / (single ? 62 : 50)));
            box.frame(svg, guide, ticks, apart || k % columns == 0);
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
            if (atRisk != null) {
                box.riskTable(svg, atRisk, panel, ticks, box.top() + panelHeight + below, single);
            }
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
