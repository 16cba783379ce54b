package dev.riskset.chart;

import dev.riskset.Internal;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.PlotStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

    private interface Pen {
        void draw(Trace trace, String colour, double grain);
    }

    private final String title;
    private final Sketch sketch;
    private final Axis x;
    private final Axis y;
    private final Function<Sketch.Series, List<Trace>> traces;
    private final List<String> notes = new ArrayList<>();
    private final Set<String> panelled = new HashSet<>();
    private Guide guide = Guide.NONE;
    private Function<Sketch.Series, String> afterTitle = series -> "";
    private Function<Sketch.Series, List<Tag>> tags = series -> List.of();
    private String layersName = "";
    private List<String> layers = List.of();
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

    /** Gives each series a panel of its own on a common scale. Its traces are these layers in order, and the legend names them. */
    public Chart layered(String name, List<String> labels) {
        layersName = name;
        layers = labels;
        return this;
    }

    /** Writes texts beside each series' lines. */
    public Chart tagged(Function<Sketch.Series, List<Tag>> texts) {
        tags = texts;
        return this;
    }

    /** Gives each level of a key its own panel, if there are other keys to compare within it. */
    public Chart panelPer(String key) {
        panelled.add(key);
        return this;
    }

    /** Ends each panel's title with a text about its first series. */
    public Chart afterTitles(Function<Sketch.Series, String> text) {
        afterTitle = text;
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

    public Figure figure(String name) {
        return new Figure(name, x.label(), this::draw);
    }

    /** As finely as the size allows. */
    private String draw(PlotStyle style) {
        Facets dealt = Facets.of(sketch, apart || !layers.isEmpty(), panelled, style.labels(), afterTitle);
        Facets facets = layers.isEmpty() ? dealt : dealt.layered(layersName, layers, style.labels());
        String svg = draw(facets, style, 0.5);
        for (double grain = 0.75; svg.length() > MOST_BYTES && grain < 100; grain *= 1.5) {
            svg = draw(facets, style, grain);
        }
        return svg;
    }

    private String draw(Facets facets, PlotStyle style, double grain) {
        List<Facets.Panel> panels = facets.panels();
        boolean single = panels.size() == 1;
        int columns = single
                ? 1
                : panels.size() == 2 || panels.size() == 4 ? 2 : panels.size() <= 9 ? 3 : panels.size() <= 16 ? 4 : 5;
        double width = single ? 720 : 920;
        Svg svg = new Svg();
        svg.title(style.title().orElse(title), width);
        double top = facets.drawLegend(svg, width);

        Optional<Axis.Range> xRange = x.between(style.xRange(), HasPlots.X_RANGE, style.warn());
        Optional<Axis.Range> yRange = y.between(style.yRange(), HasPlots.Y_RANGE, style.warn());
        Axis.Range across = xRange.orElseGet(() -> x.over(values(panels, trace -> Arrays.stream(trace.x()))));
        Axis.Range shared = yRange.orElseGet(() -> range(panels, xRange));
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
                    apart && yRange.isEmpty() ? range(List.of(panel), xRange) : shared);
            if (heading > 0) {
                svg.heading(box.left(), box.top() - 6, Svg.fit(panel.title(), 12, panelWidth + gap / 2), 11.5);
            }
            double[] ticks = x.ticks(across, (int) Math.max(3, panelWidth / (single ? 62 : 50)));
            box.frame(svg, guide, ticks, apart || k % columns == 0);
            if (xRange.isPresent() || yRange.isPresent()) {
                Window window = new Window(box);
                window.clipping(
                        svg,
                        () -> drawTraces(
                                facets, panel, grain, (trace, colour, fine) -> window.draw(svg, trace, colour, fine)));
            } else {
                drawTraces(
                        facets, panel, grain, (trace, colour, fine) -> trace.draw(svg, box::x, box::y, colour, fine));
            }
            Tag.draw(
                    svg,
                    box,
                    panel.members().stream()
                            .flatMap(member -> tags.apply(member.series()).stream())
                            .toList());
            if (atRisk != null) {
                box.riskTable(svg, atRisk, panel, counted(panels, ticks), box.top() + panelHeight + below, single);
            }
        }
        double bottom = top + pitch * Math.ceil((double) panels.size() / columns);
        svg.text(
                (left + width - 24) / 2,
                single ? top + heading + panelHeight + 34 : bottom + 10,
                style.xLabel().orElse(x.label()),
                13,
                Svg.Anchor.MIDDLE,
                Svg.INK);
        svg.upright(
                left - ticksWidth - 20,
                single ? top + heading + panelHeight / 2 : (top + bottom) / 2,
                style.yLabel().orElse(y.label()),
                13);
        return svg.finish(style.title().orElse(title), width, footnotes(svg, facets, bottom + (single ? 0 : 18)));
    }

    private void drawTraces(Facets facets, Facets.Panel panel, double grain, Pen pen) {
        if (!layers.isEmpty()) {
            for (Facets.Member member : panel.members()) {
                List<Trace> own = traces.apply(member.series());
                IntStream.range(0, own.size())
                        .forEach(k -> pen.draw(own.get(k), facets.inks().get(k), grain));
            }
            return;
        }
        if (compared && panel.members().size() == 1) {
            traces.apply(sketch.series().get(0)).forEach(trace -> pen.draw(trace, "#bbb", 2 * grain));
        }
        for (boolean bands : new boolean[] {true, false}) {
            panel.members()
                    .forEach(member -> drawn(panel, member)
                            .filter(trace -> trace.isBand() == bands)
                            .forEach(trace -> pen.draw(trace, member.colour(), grain)));
        }
    }

    /** The ticks at which the numbers at risk are known. A thinned table has them only where its stretches start. */
    private double[] counted(List<Facets.Panel> panels, double[] ticks) {
        if (!sketch.isThinned()) {
            return ticks;
        }
        double stretch = Thinning.stretch(values(panels, trace -> Arrays.stream(trace.x()))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0)
                + Double.MIN_NORMAL);
        return Arrays.stream(ticks)
                .filter(tick -> Math.abs(Math.IEEEremainder(tick / stretch, 1)) < 1e-6)
                .toArray();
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
    private Axis.Range range(List<Facets.Panel> panels, Optional<Axis.Range> across) {
        Axis.Range lines =
                y.over(values(panels, trace -> trace.isBand() ? DoubleStream.empty() : heights(trace, across)));
        Axis.Range all = y.over(values(panels, trace -> heights(trace, across)));
        double room = 0.15 * (lines.high() - lines.low());
        return new Axis.Range(
                lines.low() == 0 ? 0 : Math.max(all.low(), lines.low() - room),
                Math.min(all.high(), lines.high() + room),
                all.log());
    }

    private static DoubleStream heights(Trace trace, Optional<Axis.Range> across) {
        DoublePredicate matters =
                across.map(range -> Window.matters(trace, range)).orElse(any -> true);
        return IntStream.range(0, trace.x().length)
                .filter(i -> matters.test(trace.x()[i]))
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(trace.y()[i], trace.top()[i]));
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
