package dev.riskset.io.read;

import dev.riskset.engine.text.DateFormat;
import dev.riskset.engine.text.Dates;
import dev.riskset.engine.text.Spelling;
import dev.riskset.engine.text.TextStyle;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a table's rows of data are like, by which they are told from names, titles and notes. A value is a number or a date, and a
 * word is any other cell that is not missing.
 *
 * @param width the number of cells that most rows have
 * @param valued the columns that mostly hold values
 */
record Body(int width, List<Integer> valued) implements Serializable {
    /** Enough rows to tell a column's kind. */
    private static final int ROWS = 100;

    static Body of(List<Line> rows) {
        int width = rows.stream().collect(Collectors.groupingBy(Line::size, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
        List<Line> data = rows.stream()
                .filter(row -> row.size() == width && hasValues(row))
                .limit(ROWS)
                .toList();
        return new Body(
                width,
                IntStream.range(0, width)
                        .filter(j -> data.stream()
                                        .map(row -> row.cells().get(j))
                                        .mapToInt(cell -> isValue(cell) ? 1 : isWord(cell) ? -1 : 0)
                                        .sum()
                                > 0)
                        .boxed()
                        .toList());
    }

    /** How many rows are left without the prose below the last two that are plainly a table's; 0 if there are no such two. */
    static int end(List<Line> rows) {
        for (int end = rows.size(); end >= 3; end--) {
            List<Line> last = rows.subList(end - 3, end);
            if (last.stream().allMatch(row -> row.size() == last.get(0).size())
                    && last.stream().skip(1).allMatch(row -> row.filled() > 1 && hasValues(row) && !isSentence(row))) {
                return end;
            }
        }
        return 0;
    }

    /** The rows up to that end, or else all. */
    static List<Line> withoutProse(List<Line> rows) {
        int end = end(rows);
        return end == 0 ? rows : rows.subList(0, end);
    }

    /** Prose that was split at its spaces. */
    private static boolean isSentence(Line row) {
        return row.text().chars().filter(c -> c == ' ').count() >= row.size() - 1
                && 3 * row.cells().stream().filter(Body::isValue).count() < row.size()
                && 2
                                * row.cells().stream()
                                        .filter(cell -> cell.matches("[-\\p{Ll}]+\\p{Punct}?"))
                                        .count()
                        >= row.size();
    }

    /** Whether a row has values where most of them belong. */
    boolean isData(Line row) {
        return 2 * inValued(row, Body::isValue).size() > valued.size();
    }

    /** Whether it has words there. */
    boolean isNames(Line row) {
        return 2 * inValued(row, Body::isWord).size() > valued.size();
    }

    /** Those of a row's cells in the columns of values that pass a test. */
    List<String> inValued(Line row, Predicate<String> test) {
        return valued.stream().map(row::cell).filter(test).toList();
    }

    static boolean hasValues(Line row) {
        return row.cells().stream().anyMatch(Body::isValue);
    }

    static boolean isWord(String cell) {
        return !Spelling.PLAIN.isMissing(cell) && !isValue(cell);
    }

    static boolean isValue(String cell) {
        return cell.chars().anyMatch(Character::isDigit) && (TextStyle.looksNumeric(cell) || isDate(cell));
    }

    static boolean isDate(String cell) {
        return !Double.isNaN(Dates.parse(cell)) || DateFormat.NONE.leavesOpen(cell);
    }
}
