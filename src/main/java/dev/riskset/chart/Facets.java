package dev.riskset.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How series are dealt to colours and panels. A few share one panel. Of more, one column of their keys chooses the colour if it
 * has few levels, and the others choose the panel.
 *
 * @param colours the label of each colour; one empty label if colour tells nothing
 * @param legend what the colours stand for
 * @param cut whether some series have no panel
 */
record Facets(List<String> colours, String legend, List<Panel> panels, boolean cut) {
    /** Okabe and Ito's palette, which holds for all common kinds of colour blindness, without its faint yellow. */
    private static final List<String> PALETTE =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000", "#888");

    private static final int MOST_PANELS = 40;

    record Member(Sketch.Series series, String label, String colour) {}

    record Panel(String title, List<Member> members) {}

    /** With {@code apart}, each series has a panel of its own. The keys in {@code panelled} rather choose a panel than a colour. */
    static Facets of(Sketch sketch, boolean apart, Set<String> panelled) {
        List<Integer> varying = IntStream.range(0, sketch.keys().size())
                .filter(j -> apart || levels(sketch, List.of(j)).size() > 1)
                .boxed()
                .toList();
        List<Integer> coloured = apart
                ? List.of()
                : sketch.series().size() <= PALETTE.size()
                        ? varying.stream()
                                .filter(j -> varying.size() == 1
                                        || !panelled.contains(sketch.keys().get(j)))
                                .toList()
                        : varying.stream()
                                .filter(j -> levels(sketch, List.of(j)).size() <= PALETTE.size())
                                .reduce((earlier, later) -> later)
                                .stream()
                                .toList();
        List<Integer> titled =
                varying.stream().filter(j -> !coloured.contains(j)).toList();
        List<String> colours = levels(sketch, coloured);
        Map<String, List<Member>> panels = new LinkedHashMap<>();
        for (Sketch.Series series : sketch.series()) {
            String label = joined(series.key(), coloured);
            String title = titled.size() == 1 && !apart
                    ? joined(sketch.keys(), titled) + ": " + joined(series.key(), titled)
                    : joined(series.key(), titled);
            panels.computeIfAbsent(title, first -> new ArrayList<>())
                    .add(new Member(series, label, colour(colours.indexOf(label))));
        }
        if (panels.isEmpty()) {
            panels.put("", List.of());
        }
        return new Facets(
                colours,
                joined(sketch.keys(), coloured),
                panels.entrySet().stream()
                        .limit(MOST_PANELS)
                        .map(panel -> new Panel(panel.getKey(), panel.getValue()))
                        .toList(),
                sketch.cut() || panels.size() > MOST_PANELS);
    }

    /** Gives the height at which the panels start. */
    double drawLegend(Svg svg, double width) {
        if (colours.size() < 2) {
            return 38;
        }
        String name = Svg.fit(legend, 12, 240) + ":";
        double start = Chart.MARGIN + Svg.width(name, 12) + 10;
        double across = start;
        double down = 44;
        svg.text(Chart.MARGIN, down, name, 12, Svg.Anchor.START, Svg.FAINT);
        for (int k = 0; k < colours.size(); k++) {
            String label = Svg.fit(colours.get(k), 12, 380);
            double needed = 40 + Svg.width(label, 12);
            if (across > start && across + needed > width) {
                across = start;
                down += 17;
            }
            svg.line(across, down - 4, across + 18, down - 4, colour(k), 3);
            svg.text(across + 23, down, label, 12, Svg.Anchor.START, Svg.INK);
            across += needed;
        }
        return down + 14;
    }

    static String colour(int index) {
        return PALETTE.get(index);
    }

    private static List<String> levels(Sketch sketch, List<Integer> columns) {
        return sketch.series().stream()
                .map(series -> joined(series.key(), columns))
                .distinct()
                .toList();
    }

    private static String joined(List<String> key, List<Integer> columns) {
        return columns.stream().map(key::get).collect(Collectors.joining(", "));
    }
}
