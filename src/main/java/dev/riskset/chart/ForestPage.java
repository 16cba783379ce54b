package dev.riskset.chart;

import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.table.PlotStyle;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Draws a forest plot: from left to right the labels, the counts, the effects as marks and as figures, and the p-values. */
final class ForestPage {
    static final int MOST_ROWS = 150;

    private static final double ROW = 20;
    private static final double TOP = 54;
    private static final double INDENT = 12;

    /** Weighted counts; NaN where unknown. */
    record Count(double n, double events) {
        static final Count NONE = new Count(Double.NaN, Double.NaN);
    }

    /** A row. A reference level has no effect. */
    record Entry(String label, Optional<Estimate> effect, double p, Count count) {}

    /** Rows under a heading, which may be empty. A lone row without a label shares the heading's line. */
    record Section(String heading, List<Entry> entries) {
        boolean hasHeadingLine() {
            return !heading.isEmpty()
                    && !(entries.size() == 1 && entries.get(0).label.isEmpty());
        }
    }

    /** A column of figures, which end at {@code right}. */
    private record Column(String heading, Function<Entry, String> text, double right) {}

    private final List<Section> sections = new ArrayList<>();
    private final boolean cut;
    private final ForestScale scale;
    private final String axis;
    private final PlotStyle style;
    private final Axis.Range range;
    private final Svg svg = new Svg();
    private final List<Column> columns = new ArrayList<>();

    /** How far the page is taken, from the left. */
    private double taken;

    ForestPage(List<Section> all, ForestScale scale, String axis, PlotStyle style) {
        this.scale = scale;
        this.axis = axis;
        this.style = style;
        int room = MOST_ROWS;
        for (Section section : all) {
            if (room > 0) {
                sections.add(new Section(
                        section.heading, section.entries.stream().limit(room).toList()));
            }
            room -= section.entries.size();
        }
        cut = room < 0;
        DoubleStream values = entries()
                .flatMap(entry -> entry.effect.stream())
                .flatMapToDouble(effect -> DoubleStream.of(
                        effect.value(), effect.limits().low(), effect.limits().high()));
        range = scale.axis(axis)
                .between(style.xRange(), HasPlots.X_RANGE, style.warn())
                .orElseGet(() -> scale.axis(axis).over(scale.shown(values)));
        warnOfVerticalRange(style);
    }

    /** For a plot whose rows are names. */
    static void warnOfVerticalRange(PlotStyle style) {
        if (style.yRange().isPresent()) {
            style.warn()
                    .accept(
                            "y-range was not applied, since there is no vertical scale; name another plot with the option plot");
        }
    }

    /** {@code level} names the limits, as in "95% limits". */
    String draw(String level) {
        double labels = Math.min(
                270,
                Math.max(
                        60,
                        Stream.concat(
                                        style.yLabel().stream(),
                                        Stream.concat(
                                                sections.stream().map(Section::heading),
                                                entries().map(Entry::label)))
                                .mapToDouble(text -> INDENT + Svg.width(text, 12))
                                .max()
                                .orElse(0)));
        taken = Chart.MARGIN + labels;
        addColumn("n", entry -> count(entry.count.n));
        addColumn("Events", entry -> count(entry.count.events));
        double left = taken + 22;
        taken = left + Math.max(260, 520 - left);
        Box box = new Box(
                left,
                TOP,
                taken - left,
                ROW
                        * (entries().count()
                                + sections.stream()
                                        .filter(Section::hasHeadingLine)
                                        .count()),
                range,
                range);
        addColumn(
                scale.heading + " (" + level + ")",
                entry -> entry.effect.map(scale::figures).orElse("reference"));
        addColumn("p", entry -> pValue(entry.p));
        double width = taken + Chart.MARGIN;
        double bottom = TOP + box.height();

        String title = style.title().orElse(axis + "s");
        svg.title(title, width);
        style.yLabel()
                .ifPresent(text ->
                        svg.text(Chart.MARGIN, TOP - 7, Svg.fit(text, 12, labels), 12, Svg.Anchor.START, Svg.FAINT));
        columns.forEach(column -> svg.text(column.right, TOP - 7, column.heading, 12, Svg.Anchor.END, Svg.FAINT));
        shade(width);
        frame(box, width);
        double down = TOP + ROW / 2;
        for (Section section : sections) {
            if (!section.heading.isEmpty()) {
                svg.heading(
                        Chart.MARGIN,
                        down + 4,
                        Svg.fit(section.heading, 12, section.hasHeadingLine() ? left : labels),
                        12);
            }
            down += section.hasHeadingLine() ? ROW : 0;
            for (Entry entry : section.entries) {
                row(entry, box, section.heading.isEmpty() ? 0 : INDENT, labels, down);
                down += ROW;
            }
        }
        if (cut) {
            svg.text(
                    Chart.MARGIN,
                    bottom + 54,
                    "Only the first " + MOST_ROWS + " are shown.",
                    11,
                    Svg.Anchor.START,
                    Svg.FAINT);
        }
        return svg.finish(title, width, bottom + (cut ? 64 : 48));
    }

    private Stream<Entry> entries() {
        return sections.stream().flatMap(section -> section.entries.stream());
    }

    /** Unless it would be empty. */
    private void addColumn(String heading, Function<Entry, String> text) {
        double widest = entries()
                .map(text)
                .mapToDouble(cell -> Svg.width(cell, 12))
                .max()
                .orElse(0);
        if (widest > 0) {
            taken += 14 + Math.max(widest, Svg.width(heading, 12));
            columns.add(new Column(heading, text, taken));
        }
    }

    /** Every other section, so that the eye can follow it across the page. */
    private void shade(double width) {
        double down = TOP;
        for (int k = 0; k < sections.size(); k++) {
            double height =
                    ROW * (sections.get(k).entries.size() + (sections.get(k).hasHeadingLine() ? 1 : 0));
            if (k % 2 == 1) {
                svg.fill(
                        "M10 " + Svg.number(down) + "H" + Svg.number(width - 10) + "v" + Svg.number(height) + "H10z",
                        Svg.INK,
                        0.045);
            }
            down += height;
        }
    }

    private void frame(Box box, double width) {
        double bottom = TOP + box.height();
        for (double tick : range.ticks(6)) {
            svg.line(box.x(tick), TOP, box.x(tick), bottom + 4, Svg.GRID, 1);
            svg.text(box.x(tick), bottom + 17, Axis.spell(tick, 6), 11, Svg.Anchor.MIDDLE, Svg.INK);
        }
        if (range.holds(scale.neutral())) {
            svg.line(box.x(scale.neutral()), TOP, box.x(scale.neutral()), bottom, Svg.FAINT, 1);
        }
        svg.line(10, TOP, width - 10, TOP, Svg.FAINT, 1);
        svg.line(10, bottom, width - 10, bottom, Svg.FAINT, 1);
        svg.text(
                box.left() + box.width() / 2,
                bottom + 36,
                style.xLabel().orElse(scale.axis(axis).label()),
                13,
                Svg.Anchor.MIDDLE,
                Svg.INK);
    }

    private void row(Entry entry, Box box, double indent, double labels, double down) {
        if (!entry.label.isEmpty()) {
            svg.text(
                    Chart.MARGIN + indent,
                    down + 4,
                    Svg.fit(entry.label, 12, labels - indent + 1),
                    12,
                    Svg.Anchor.START,
                    Svg.INK);
        }
        for (Column column : columns) {
            String text = column.text.apply(entry);
            if (!text.isEmpty()) {
                svg.text(column.right, down + 4, text, 12, Svg.Anchor.END, Svg.INK);
            }
        }
        entry.effect.ifPresent(effect -> limits(effect.limits(), box, down));
        double centre = entry.effect.map(Estimate::value).orElse(scale.neutral());
        if (range.holds(centre)) {
            svg.line(
                    box.x(centre) - 3.5,
                    down,
                    box.x(centre) + 3.5,
                    down,
                    entry.effect.isPresent() ? Palette.distinct(0) : Palette.GREY,
                    7);
        }
    }

    /** An arrow stands for a limit beyond the axis, or for the open side of a profile interval. */
    private void limits(ConfLimits limits, Box box, double down) {
        double low = limits.low() > scale.least() ? limits.low() : scale.least();
        double high = limits.high() < Float.MAX_VALUE ? limits.high() : Float.MAX_VALUE;
        if (high >= low && !(Double.isNaN(limits.low()) && Double.isNaN(limits.high()))) {
            svg.line(box.x(low), down, box.x(high), down, Palette.distinct(0), 1.6);
            if (range.place(low) < 0) {
                svg.fill("M" + Svg.number(box.left() - 2) + " " + Svg.number(down) + "l7-4v8z", Palette.distinct(0), 1);
            }
            if (range.place(high) > 1) {
                svg.fill(
                        "M" + Svg.number(box.left() + box.width() + 2) + " " + Svg.number(down) + "l-7-4v8z",
                        Palette.distinct(0),
                        1);
            }
        }
    }

    private static String count(double weight) {
        if (Double.isNaN(weight)) {
            return "";
        }
        return weight < 10 ? Axis.spell(weight, 2) : String.format(Locale.ROOT, "%,d", Math.round(weight));
    }

    private static String pValue(double p) {
        if (Double.isNaN(p)) {
            return "";
        }
        return p < 0.001 ? "<0.001" : String.format(Locale.ROOT, "%.3f", p);
    }
}
