package dev.riskset.io.read;

import java.util.List;
import java.util.stream.IntStream;

/** Tells a header of years, dates or ages from a row of data. */
final class Periods {
    private Periods() {}

    /** Whether a row's values are a series of names, as those of the next row are not. */
    static boolean areIn(List<Line> rows, int index, Body body) {
        Line row = rows.get(index);
        if (index + 1 == rows.size() || !isSeries(row)) {
            return false;
        }
        Line next = rows.get(index + 1);
        if (body.isNames(next) && !(hasOnlyMarks(next, body) && next.filled() <= row.filled())) {
            return false;
        }
        List<Line> below = rows.subList(index + 1, Math.min(rows.size(), index + 6));
        return below.stream().noneMatch(other -> isAlike(row, other) && (isEven(other) || !isEven(row)));
    }

    /** Whether the words in place of a row's values are such as x or *, which offices print for a value withheld. */
    static boolean hasOnlyMarks(Line row, Body body) {
        List<String> words = body.inValued(row, Body::isWord);
        return !words.isEmpty()
                && !body.valued().contains(0)
                && words.stream().allMatch(word -> word.matches("[^\\p{L}\\d]+|[xX]|\\[\\p{L}{1,3}]|<\\d+"));
    }

    /** Whether a row has values, and they are all years or dates. */
    static boolean areAll(Line row) {
        return Body.hasValues(row) && values(row).stream().allMatch(Periods::isPeriod);
    }

    private static boolean isPeriod(String value) {
        return value.matches("(1[6-9]|2[01])\\d\\d") || Body.isDate(value);
    }

    private static boolean isSeries(Line row) {
        List<String> values = values(row);
        if (values.isEmpty() || (Body.isValue(row.cell(0)) && !isEven(row))) {
            return false;
        }
        return areAll(row) || areAges(values);
    }

    /** Whether another row has periods where this one has, or ages as it does. */
    private static boolean isAlike(Line row, Line other) {
        return areAges(values(row))
                ? areAges(values(other)) && !values(row).get(0).equals("0")
                : IntStream.range(0, row.size())
                        .filter(j -> Body.isValue(row.cell(j)))
                        .allMatch(j -> isPeriod(other.cell(j)));
    }

    /** Three or more that rise by 1, 4, 5 or 10, and may begin again. */
    private static boolean areAges(List<String> values) {
        return values.size() >= 3
                && values.stream().allMatch(value -> value.matches("1?\\d?\\d"))
                && IntStream.range(1, values.size())
                        .allMatch(j -> List.of(1, 4, 5, 10).contains(step(values, j))
                                || (j > 2 && values.get(j).equals(values.get(0))));
    }

    /** Three or more whole numbers at equal steps. */
    private static boolean isEven(Line row) {
        List<String> values = values(row);
        return values.size() >= 3
                && values.stream().allMatch(value -> value.matches("\\d{1,4}"))
                && step(values, 1) != 0
                && IntStream.range(2, values.size()).allMatch(j -> step(values, j) == step(values, 1));
    }

    private static int step(List<String> values, int j) {
        return Integer.parseInt(values.get(j)) - Integer.parseInt(values.get(j - 1));
    }

    private static List<String> values(Line row) {
        return row.cells().stream().filter(Body::isValue).toList();
    }
}
