package dev.riskset.chart;

import dev.riskset.engine.block.LevelOrder;
import dev.riskset.engine.table.PlotLabels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How series are dealt to colours and panels. A few share one panel. Of more, one column of their keys chooses the colour if it
 * has few levels, and the others choose the panel.
 *
 * @param colours the label of each colour; one empty label if colour tells nothing
 * @param inks the colours themselves
 * @param legend what the colours stand for
 * @param cut whether some series have no panel
 */
record Facets(List<String> colours, List<String> inks, String legend, List<Panel> panels, boolean cut) {
    private static final int MOST_PANELS = 40;

    record Member(Sketch.Series series, String label, String colour) {}

    record Panel(String title, List<Member> members) {}

    /** With {@code apart}, each series has a panel of its own. The keys in {@code panelled} rather choose a panel than a colour. */
    static Facets of(
            Sketch sketch,
            boolean apart,
            Set<String> panelled,
            PlotLabels labels,
            Function<Sketch.Series, String> afterTitle) {
        List<Integer> varying = IntStream.range(0, sketch.keys().size())
                .filter(j -> apart || levels(sketch, List.of(j)).size() > 1)
                .boxed()
                .toList();
        List<Integer> coloured = apart ? List.of() : coloured(sketch, varying, panelled);
        List<Integer> titled =
                varying.stream().filter(j -> !coloured.contains(j)).toList();
        Function<List<Integer>, String> names = columns ->
                pick(sketch.keys(), columns).stream().map(labels::variable).collect(Collectors.joining(", "));
        BiFunction<List<Integer>, List<String>, String> spell = (columns, levels) -> IntStream.range(0, columns.size())
                .mapToObj(j -> labels.level(sketch.keys().get(columns.get(j)), levels.get(j)))
                .collect(Collectors.joining(", "));

        List<List<String>> levels = levels(sketch, coloured);
        List<String> colours =
                levels.stream().map(level -> spell.apply(coloured, level)).toList();
        List<String> inks = inks(pick(sketch.keys(), coloured), levels, labels);
        Map<List<String>, List<Member>> members = new LinkedHashMap<>();
        for (Sketch.Series series : sketch.series()) {
            int place = levels.indexOf(pick(series.key(), coloured));
            members.computeIfAbsent(pick(series.key(), titled), first -> new ArrayList<>())
                    .add(new Member(series, colours.get(place), inks.get(place)));
        }
        // Bare numbers, as in "0, 1", need their columns' names.
        boolean bare =
                members.keySet().stream().flatMap(List::stream).allMatch(level -> level.matches("\\d{1,2}|true|false"));
        String lead = !apart && (titled.size() == 1 || (titled.size() > 1 && bare)) ? names.apply(titled) + ": " : "";
        List<Panel> panels = members.entrySet().stream()
                .limit(MOST_PANELS)
                .map(panel -> new Panel(
                        lead
                                + spell.apply(titled, panel.getKey())
                                + afterTitle.apply(panel.getValue().get(0).series()),
                        panel.getValue()))
                .toList();
        return new Facets(
                colours,
                inks,
                names.apply(coloured),
                panels.isEmpty() ? List.of(new Panel("", List.of())) : panels,
                sketch.cut() || members.size() > MOST_PANELS);
    }

    /** Those of the varying columns that choose the colour. */
    private static List<Integer> coloured(Sketch sketch, List<Integer> varying, Set<String> panelled) {
        Predicate<Integer> free =
                j -> varying.size() == 1 || !panelled.contains(sketch.keys().get(j));
        if (sketch.series().size() <= Palette.FEW) {
            return varying.stream().filter(free).toList();
        }
        ToIntFunction<Integer> count = j -> levels(sketch, List.of(j)).size();
        // Compared groups stay together. Else ten deciles by sex make two panels, and not ten.
        Comparator<Integer> better = Comparator.comparing(free::test)
                .thenComparing(j -> sketch.keys().get(j).equals("group"))
                .thenComparing(j -> count.applyAsInt(j) > Palette.FEW)
                .thenComparing(Comparator.naturalOrder());
        return varying.stream().filter(j -> count.applyAsInt(j) <= Palette.MOST).max(better).stream()
                .toList();
    }

    /** Many levels that have an order get colours that show it. */
    private static List<String> inks(List<String> columns, List<List<String>> levels, PlotLabels labels) {
        List<String> known = levels.stream()
                .flatMap(List::stream)
                .filter(level -> !level.equals(Sketch.label(null)))
                .toList();
        boolean ramp = levels.size() > Palette.FEW
                && (labels.isOrdered(columns.get(0))
                        || LevelOrder.byLabel(known, level -> level).isPresent());
        return IntStream.range(0, levels.size())
                .mapToObj(k -> {
                    if (!ramp) {
                        return Palette.distinct(k);
                    }
                    int place = known.indexOf(levels.get(k).get(0));
                    return place < 0 ? Palette.GREY : Palette.ramp(place, known.size());
                })
                .toList();
    }

    /** The same panels, with a colour for each of these layers. Of several, the last is a remainder and is grey. */
    Facets layered(String name, List<String> layers, PlotLabels labels) {
        // A layer is a level of that name, and also a column of the input, so either may have a label.
        List<String> spelt = layers.stream()
                .map(layer ->
                        labels.level(name, layer).equals(layer) ? labels.variable(layer) : labels.level(name, layer))
                .toList();
        List<String> own = IntStream.range(0, layers.size())
                .mapToObj(k -> k > 0 && k == layers.size() - 1
                        ? Palette.GREY
                        : layers.size() > Palette.MOST + 1 ? Palette.ramp(k, layers.size()) : Palette.distinct(k))
                .toList();
        return new Facets(spelt, own, labels.variable(name), panels, cut);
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
            svg.line(across, down - 4, across + 18, down - 4, inks.get(k), 3);
            svg.text(across + 23, down, label, 12, Svg.Anchor.START, Svg.INK);
            across += needed;
        }
        return down + 14;
    }

    static String colour(int index) {
        return Palette.distinct(index);
    }

    private static List<List<String>> levels(Sketch sketch, List<Integer> columns) {
        return sketch.series().stream()
                .map(series -> pick(series.key(), columns))
                .distinct()
                .toList();
    }

    private static List<String> pick(List<String> key, List<Integer> columns) {
        return columns.stream().map(key::get).toList();
    }
}
