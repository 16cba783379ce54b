package dev.riskset.chart;

import dev.riskset.Internal;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.PlotLabels;
import dev.riskset.engine.table.PlotStyle;
import dev.riskset.engine.table.Result;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a balance plot: a line for each variable, with a dot at the size of each group's standardised difference. */
@Internal
public final class Balance {
    private static final String AXIS = "Absolute standardised mean difference";
    private static final double ROW = 20;
    private static final double WIDTH = 720;
    private static final double WIDEST_LABEL = 270;

    /** A larger difference is commonly read as imbalance (Austin 2009). */
    private static final double GUIDE = 0.1;

    /** {@code line} holds the levels of {@code by}, then the variable. */
    private record Dot(List<String> line, String group, double size) {}

    private final List<String> by;
    private final List<List<String>> lines;
    private final List<String> groups;
    private final List<Dot> dots;
    private final boolean cut;
    private final PlotStyle style;
    private final Svg svg = new Svg();

    private Balance(List<String> by, List<Dot> all, PlotStyle style) {
        this.by = by;
        this.style = style;
        lines = all.stream()
                .map(Dot::line)
                .distinct()
                .limit(ForestPage.MOST_ROWS)
                .toList();
        groups = all.stream().map(Dot::group).distinct().limit(Palette.MOST).toList();
        Set<List<String>> shown = Set.copyOf(lines);
        dots = all.stream()
                .filter(dot -> shown.contains(dot.line) && groups.contains(dot.group))
                .toList();
        cut = dots.size() < all.size();
    }

    /** The plot of a table's columns {@code variable}, {@code group} and {@code smd}; none if it has no difference. */
    public static List<Figure> of(Result result, String table) {
        List<String> columns = result.get(table).columns();
        int variable = columns.indexOf("variable");
        int group = columns.indexOf("group");
        int smd = columns.indexOf("smd");
        List<Dot> dots = Forest.rows(result, table).stream()
                .filter(row -> !row.isNullAt(smd))
                .map(row -> new Dot(Forest.key(row, variable + 1), row.getString(group), Math.abs(row.getDouble(smd))))
                .toList();
        return dots.isEmpty()
                ? List.of()
                : List.of(new Figure(
                        "balance", AXIS, style -> new Balance(columns.subList(0, variable), dots, style).draw()));
    }

    private String draw() {
        String title = style.title().orElse("Differences from the reference group");
        svg.title(title, WIDTH);
        double top = legend();
        List<String> labels = lines.stream().map(this::label).toList();
        double room = Math.min(
                WIDEST_LABEL,
                Stream.concat(style.yLabel().stream(), labels.stream())
                        .mapToDouble(text -> Svg.width(text, 12))
                        .max()
                        .orElse(0));
        style.yLabel()
                .ifPresent(text ->
                        svg.text(Chart.MARGIN, top - 4, Svg.fit(text, 12, room + 1), 12, Svg.Anchor.START, Svg.FAINT));
        Axis.Range range = range();
        double left = Chart.MARGIN + room + 14;
        Box box = new Box(left, top, WIDTH - 2 * Chart.MARGIN - left, ROW * lines.size(), range, range);
        for (int k = 0; k < lines.size(); k++) {
            double down = top + ROW * (k + 0.5);
            svg.text(Chart.MARGIN, down + 4, Svg.fit(labels.get(k), 12, room + 1), 12, Svg.Anchor.START, Svg.INK);
            svg.line(left, down, left + box.width(), down, Svg.GRID, 1);
        }
        frame(box);
        dots.stream()
                .filter(dot -> range.holds(dot.size))
                .forEach(dot -> dot(box.x(dot.size), top + ROW * (lines.indexOf(dot.line) + 0.5), dot.group));
        double bottom = top + box.height();
        if (cut) {
            svg.text(
                    Chart.MARGIN,
                    bottom + 54,
                    "Only the first lines and groups are shown.",
                    11,
                    Svg.Anchor.START,
                    Svg.FAINT);
        }
        return svg.finish(title, WIDTH, bottom + (cut ? 64 : 48));
    }

    private Axis.Range range() {
        ForestPage.warnOfVerticalRange(style);
        Axis axis = Axis.fromZero(AXIS);
        return axis.between(style.xRange(), HasPlots.X_RANGE, style.warn())
                .orElseGet(() -> axis.over(DoubleStream.concat(
                        DoubleStream.of(1.5 * GUIDE), dots.stream().mapToDouble(Dot::size))));
    }

    /** Gives the height at which it ends. */
    private double legend() {
        double across = Chart.MARGIN;
        double down = 42;
        for (String group : groups) {
            String text = Svg.fit(style.labels().level("group", group), 12, WIDEST_LABEL);
            double width = 30 + Svg.width(text, 12);
            if (across + width > WIDTH) {
                across = Chart.MARGIN;
                down += ROW;
            }
            dot(across + 4, down, group);
            svg.text(across + 14, down + 4, text, 12, Svg.Anchor.START, Svg.INK);
            across += width;
        }
        return down + ROW + 4;
    }

    private String label(List<String> line) {
        PlotLabels labels = style.labels();
        return IntStream.range(0, by.size())
                        .mapToObj(j -> labels.variable(by.get(j)) + ": " + labels.level(by.get(j), line.get(j)) + ", ")
                        .collect(Collectors.joining())
                + labels.variable(line.get(by.size()));
    }

    private void frame(Box box) {
        double bottom = box.top() + box.height();
        svg.line(box.left(), bottom, box.left() + box.width(), bottom, Svg.FAINT, 1);
        for (double tick : box.across().ticks(6)) {
            svg.line(box.x(tick), bottom, box.x(tick), bottom + 4, Svg.FAINT, 1);
            svg.text(box.x(tick), bottom + 17, Axis.spell(tick, 6), 11, Svg.Anchor.MIDDLE, Svg.INK);
        }
        if (box.across().holds(GUIDE)) {
            Trace.of(Trace.Kind.DASHED, new double[] {GUIDE, GUIDE}, new double[] {box.top(), bottom})
                    .draw(svg, box::x, down -> down, "#aaa", 0);
            svg.text(box.x(GUIDE), box.top() - 4, Axis.spell(GUIDE, 1), 11, Svg.Anchor.MIDDLE, Svg.FAINT);
        }
        svg.text(
                box.left() + box.width() / 2, bottom + 36, style.xLabel().orElse(AXIS), 13, Svg.Anchor.MIDDLE, Svg.INK);
    }

    private void dot(double across, double down, String group) {
        svg.stroke(
                "M" + Svg.number(across) + " " + Svg.number(down) + "h0",
                Palette.distinct(groups.indexOf(group)),
                9,
                " stroke-linecap=\"round\" opacity=\"0.85\"");
    }
}
