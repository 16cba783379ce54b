package dev.riskset.chart;

import dev.riskset.Internal;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.table.PlotStyle;
import dev.riskset.numeric.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Estimates with their confidence limits, a row each, from the highest to the lowest. Each panel is ranked on its own,
 * and all share one axis. Of very many rows only those at both ends are named, and the rest are drawn close together.
 */
@Internal
public final class Ranking {
    private static final double WIDTH = 720;
    private static final double MARGIN = 16;
    private static final double ROW = 17;
    private static final int MOST_PANELS = 6;
    private static final int MOST_NAMED = 55;

    /** Panels with more rows stand side by side, so that the plot fits on a page. */
    private static final int MOST_STACKED = 12;

    /** Of too many rows, so many are named at each end. */
    private static final int ENDS = 5;

    /** The height in pixels of the rows between the ends, and the most that are drawn of them. */
    private static final int CROWD = 300;

    private record Entry(String label, double value, double low, double high) {}

    /** Where a panel's rows lie: names from {@code left}, the axis from {@code from} to {@code to}, then figures. */
    private record Place(double left, double from, double to, Axis.Range range, boolean wide) {
        double x(double value) {
            return from + (to - from) * range.share(value);
        }
    }

    private final String title;
    private final String axis;
    private final Map<String, List<Entry>> panels = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    public Ranking(String title, String axis) {
        this.title = title;
        this.axis = axis;
    }

    /** Adds a row with a finite value to the panel that has this heading, which may be empty. */
    public void add(String panel, String label, Estimate estimate) {
        panels.computeIfAbsent(panel, first -> new ArrayList<>())
                .add(new Entry(
                        label,
                        estimate.value(),
                        estimate.limits().low(),
                        estimate.limits().high()));
    }

    public void note(String text) {
        notes.add(text);
    }

    /** The SVG. Rows and headings have their labels already. */
    public String draw(PlotStyle style) {
        String shownTitle = style.title().orElse(title);
        if (style.yLabel().isPresent() || style.yRange().isPresent()) {
            style.warn().accept("y-label and y-range were not applied, since a ranking has no vertical axis");
        }
        List<String> headings = panels.keySet().stream().limit(MOST_PANELS).toList();
        List<List<Entry>> ranked = panels.values().stream()
                .limit(MOST_PANELS)
                .map(own -> own.stream()
                        .sorted(Comparator.comparingDouble(Entry::value).reversed())
                        .toList())
                .toList();
        List<Entry> all = ranked.stream().flatMap(List::stream).toList();
        int longest = ranked.stream().mapToInt(List::size).max().orElse(0);
        boolean wide = ranked.size() == 1 || longest <= MOST_STACKED;
        int columns = wide ? 1 : 2;
        double width = (WIDTH - MARGIN) / columns;
        double labels = Math.min(
                wide ? 200 : 120,
                all.stream()
                        .mapToDouble(entry -> Svg.width(entry.label, 12))
                        .max()
                        .orElse(0));
        double height = ranked.stream()
                .mapToDouble(own -> own.size() > MOST_NAMED ? 2 * ENDS * ROW + CROWD : own.size() * ROW)
                .max()
                .orElse(0);
        double heading = headings.contains("") ? 0 : 18;
        double pitch = heading + height + 30;
        Axis.Range range = Axis.free(axis)
                .between(style.xRange(), HasPlots.X_RANGE, style.warn())
                .orElseGet(() -> range(all));
        Svg svg = new Svg();
        svg.title(shownTitle, WIDTH);
        double bottom = 0;
        for (int k = 0; k < ranked.size(); k++) {
            int row = k / columns;
            double left = MARGIN + k % columns * width;
            double top = 38 + row * pitch + heading;
            Place place =
                    new Place(left, left + Math.max(60, labels) + 12, left + width - (wide ? 140 : 60), range, wide);
            if (heading > 0) {
                svg.heading(left, top - 6, Svg.fit(headings.get(k), 12, width - MARGIN), 12);
            }
            frame(svg, place, top, top + height);
            rows(svg, place, ranked.get(k), top, Facets.colour(k));
            bottom = top + height + 36;
        }
        svg.text(WIDTH / 2, bottom, style.xLabel().orElse(axis), 13, Svg.Anchor.MIDDLE, Svg.INK);
        bottom += 6;
        for (String note : footnotes(all, range, longest)) {
            bottom += 14;
            svg.text(MARGIN, bottom, note, 11, Svg.Anchor.START, Svg.FAINT);
        }
        return svg.finish(shownTitle, WIDTH, bottom + 10);
    }

    /** The wild limits of one small group must not squeeze the rest, so limits widen the range only so far. */
    private Axis.Range range(List<Entry> all) {
        DoubleSummaryStatistics values = all.stream().mapToDouble(Entry::value).summaryStatistics();
        double[] widths = all.stream()
                .mapToDouble(entry -> entry.high - entry.low)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double room =
                widths.length == 0 ? 0 : Math.max(widths[widths.length / 2], (values.getMax() - values.getMin()) / 4);
        return Axis.free(axis)
                .over(all.stream()
                        .flatMapToDouble(entry -> DoubleStream.of(
                                entry.value,
                                Math.max(entry.low, values.getMin() - room),
                                Math.min(entry.high, values.getMax() + room))));
    }

    private static void frame(Svg svg, Place place, double top, double bottom) {
        for (double tick : place.range.ticks((int) ((place.to - place.from) / 45))) {
            svg.line(place.x(tick), top, place.x(tick), bottom + 4, Svg.GRID, 1);
            svg.text(place.x(tick), bottom + 16, Axis.spell(tick, 6), 11, Svg.Anchor.MIDDLE, Svg.INK);
        }
        svg.line(place.from, bottom, place.to, bottom, Svg.FAINT, 1);
    }

    private static void rows(Svg svg, Place place, List<Entry> ranked, double top, String colour) {
        int size = ranked.size();
        if (size <= MOST_NAMED) {
            named(svg, place, ranked, top, colour);
            return;
        }
        named(svg, place, ranked.subList(0, ENDS), top, colour);
        int between = size - 2 * ENDS;
        int drawn = Math.min(between, CROWD);
        List<Entry> crowd = IntStream.range(0, drawn)
                .mapToObj(i -> ranked.get(ENDS + (int) ((long) i * between / drawn)))
                .toList();
        double start = top + ENDS * ROW;
        marks(svg, place, crowd, start, (double) CROWD / drawn, colour);
        svg.text(
                place.left,
                start + CROWD / 2.0,
                String.format(Locale.ROOT, "%,d more", between),
                11,
                Svg.Anchor.START,
                Svg.FAINT);
        named(svg, place, ranked.subList(size - ENDS, size), start + CROWD, colour);
    }

    private static void named(Svg svg, Place place, List<Entry> entries, double top, String colour) {
        marks(svg, place, entries, top, ROW, colour);
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            double baseline = top + (i + 0.5) * ROW + 4;
            String form = place.wide && Double.isFinite(entry.high - entry.low) ? "%.1f (%.1f to %.1f)" : "%.1f";
            svg.text(
                    place.left,
                    baseline,
                    Svg.fit(entry.label, 12, place.from - place.left - 11),
                    12,
                    Svg.Anchor.START,
                    Svg.INK);
            svg.text(
                    place.to + 10,
                    baseline,
                    String.format(Locale.ROOT, form, entry.value, entry.low, entry.high),
                    12,
                    Svg.Anchor.START,
                    Svg.INK);
        }
    }

    /** The dots and their limits, each in a row of this height. */
    private static void marks(Svg svg, Place place, List<Entry> entries, double top, double row, String colour) {
        StringBuilder limits = new StringBuilder();
        StringBuilder dots = new StringBuilder();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            String down = " " + Svg.number(top + (i + 0.5) * row);
            if (Double.isFinite(entry.high - entry.low)) {
                limits.append("M" + Svg.number(place.x(entry.low)) + down + "H" + Svg.number(place.x(entry.high)));
            }
            if (place.range.holds(entry.value)) {
                dots.append("M" + Svg.number(place.x(entry.value)) + down + "h0");
            }
        }
        boolean crowded = row < ROW;
        svg.stroke(limits.toString(), colour, crowded ? 1 : 1.6, crowded ? " opacity=\"0.3\"" : "");
        svg.stroke(dots.toString(), colour, crowded ? 3 : 7, " stroke-linecap=\"round\"");
    }

    private List<String> footnotes(List<Entry> all, Axis.Range range, int longest) {
        List<String> lines = new ArrayList<>(notes);
        if (all.stream().anyMatch(entry -> entry.low < range.low() || entry.high > range.high())) {
            lines.add("The widest limits are cut off at the ends of the axis.");
        }
        if (longest > 2 * ENDS + CROWD) {
            lines.add("Between the named rows, " + CROWD + " are drawn at evenly spaced ranks.");
        }
        if (panels.size() > MOST_PANELS) {
            lines.add("Only the first groups are shown.");
        }
        return lines;
    }
}
