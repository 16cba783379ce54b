package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the cells stand in lines of fixed widths.
 *
 * @param ragged whether lines may end early, because their last blanks were trimmed
 */
record Positions(List<Span> spans, boolean ragged) implements Serializable {
    private static final Pattern PLACED = Pattern.compile("(.*\\S)\\s*:\\s*(\\d{1,7})(?:\\s*-\\s*(\\d{1,7}))?");

    /** A column from its first character to its last, counted from 1. */
    record Span(String name, int first, int last) implements Serializable {}

    /** The positions in {@code columns}; none if it gives only names. */
    static Optional<Positions> in(List<String> columns) {
        return columns.stream().anyMatch(PLACED.asMatchPredicate())
                ? Optional.of(
                        new Positions(columns.stream().map(Positions::span).toList(), true))
                : Optional.empty();
    }

    private static Span span(String column) {
        Matcher placed = PLACED.matcher(column);
        InputException.check(
                placed.matches(),
                "columns: '" + column + "' has no position; give one to all, as age:9-11, or to none");
        int first = Integer.parseInt(placed.group(2));
        int last = placed.group(3) == null ? first : Integer.parseInt(placed.group(3));
        InputException.check(
                first >= 1 && last >= first,
                "columns: '" + column + "' must give its first and last character, counted from 1, as age:9-11");
        return new Span(placed.group(1), first, last);
    }

    /** For a file that starts with these lines. Where nearly all reach the last position, one that does not was cut short. */
    Positions judging(List<String> lines) {
        List<String> filled = lines.stream().filter(line -> !line.isBlank()).toList();
        int end = spans.stream().mapToInt(Span::last).max().orElseThrow();
        int start = spans.stream().mapToInt(Span::first).max().orElseThrow();
        InputException.check(
                filled.isEmpty() || filled.stream().anyMatch(line -> line.length() >= start),
                "columns: no line reaches position " + start + "; check the positions");
        long early = filled.stream().filter(line -> line.length() < end).count();
        return new Positions(spans, early > Math.max(1, filled.size() / 50));
    }

    /** A line that was cut short gives too few. */
    List<String> cells(String line) {
        return spans.stream()
                .filter(span -> ragged || span.last() <= line.length())
                .map(span -> Line.trim(line.substring(
                        Math.min(line.length(), span.first() - 1), Math.min(line.length(), span.last()))))
                .toList();
    }
}
