package dev.riskset.io.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes names of a header of several rows. A name that stands once is kept, and a repeated one is joined to its headings. */
final class Headings {
    private Headings() {}

    /** Whether a row holds names that tell apart the columns under one heading of the row above. */
    static boolean continues(List<Line> rows, int index, Body body) {
        Line upper = rows.get(index - 1);
        Line lower = rows.get(index);
        boolean words = body.isNames(lower)
                && !Body.hasValues(lower)
                && !Periods.hasOnlyMarks(lower, body)
                && lower.joined().chars().anyMatch(Character::isLetterOrDigit);
        boolean periods = (lower.cell(0).isEmpty() || (Periods.areAll(lower) && lower.filled() > 3))
                && Periods.areIn(rows, index, body);
        Set<String> repeated = repeated(upper.cells());
        return (words || periods)
                && lower.size() == upper.size()
                && body.valued().stream()
                        .anyMatch(j -> j > 0
                                && !lower.cell(j).isEmpty()
                                && (upper.cell(j).isEmpty() || repeated.contains(upper.cell(j))));
    }

    /** A name for each cell of the last row. */
    static List<String> names(List<Line> header) {
        List<String> own = new ArrayList<>(header.get(header.size() - 1).cells());
        for (int row = header.size() - 2; row >= 0; row--) {
            Line above = header.get(row);
            for (int j = 0; j < own.size() && above.filled() > 1; j++) {
                own.set(j, own.get(j).isEmpty() ? above.cell(j) : own.get(j));
            }
        }
        Set<String> repeated = repeated(own);
        List<String> names = new ArrayList<>(own);
        for (int row = header.size() - 2; row >= 0 && !repeated(names).isEmpty(); row--) {
            List<String> headings = spread(header.get(row), own, repeated);
            for (int j = 0; j < headings.size(); j++) {
                if (repeated.contains(own.get(j)) && !headings.get(j).equals(own.get(j))) {
                    names.set(j, (headings.get(j) + " " + names.get(j)).strip());
                }
            }
        }
        return names;
    }

    /** How many columns have no name of their own under these rows. */
    static long unclear(List<Line> header) {
        List<String> names = names(header);
        return names.size()
                - names.stream().filter(name -> !name.isEmpty()).distinct().count();
    }

    /**
     * The heading of each column: the nearest at or to the left of it. There are none unless the blocks start with the same name,
     * since a heading in the middle of its block would reach into the next.
     */
    private static List<String> spread(Line row, List<String> names, Set<String> repeated) {
        int[] from = new int[names.size()];
        for (int j = 1; j < from.length; j++) {
            from[j] = row.cell(j).isEmpty() && !names.get(j).isEmpty() ? from[j - 1] : j;
        }
        Set<String> starts = new HashSet<>();
        for (int j = 0; j < from.length; j++) {
            if (repeated.contains(names.get(j)) && (from[j] < j || row.cell(j).isEmpty())) {
                starts.add(row.cell(from[j]).isEmpty() ? "" : names.get(from[j]));
            }
        }
        return starts.size() > 1 || starts.contains("")
                ? List.of()
                : IntStream.of(from).mapToObj(row::cell).toList();
    }

    private static Set<String> repeated(List<String> names) {
        return names.stream()
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .entrySet()
                .stream()
                .filter(name -> name.getValue() > 1 && !name.getKey().isEmpty())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
