package dev.riskset.io.read;

import dev.riskset.engine.Words;
import dev.riskset.engine.text.DateFormat;
import dev.riskset.engine.text.Notation;
import dev.riskset.engine.text.Spelling;
import dev.riskset.engine.text.TextStyle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells how each column is spelt from a sample of rows. What one column leaves open, the others may decide. */
final class Styles {
    private static final int VALUES = 2000;

    private Styles() {}

    /** A style for each name; the rows have a cell for each, null if it is empty. */
    static List<TextStyle> of(
            List<String> names,
            List<String[]> rows,
            Separator separator,
            boolean flagged,
            ReadOptions options,
            Findings findings) {
        Spelling flags = flagged ? Spelling.PLAIN.withFlags() : Spelling.PLAIN;
        List<List<String>> columns = IntStream.range(0, names.size())
                .mapToObj(j -> rows.stream()
                        .map(row -> row[j])
                        .filter(Objects::nonNull)
                        .toList())
                .toList();
        DateFormat dates = dates(columns, options, findings);
        List<String> missing = options.missing();
        List<TextStyle> kinds = columns.stream()
                .map(cells -> TextStyle.detect(
                        cells.subList(0, Math.min(VALUES, cells.size())),
                        new Spelling(Notation.PLAIN, dates, missing, flagged)))
                .toList();
        List<Notation> shown = IntStream.range(0, names.size())
                .mapToObj(j -> shownBy(columns.get(j), flags))
                .toList();
        Set<Notation> inFile = IntStream.range(0, names.size())
                .filter(j -> kinds.get(j).isNumeric())
                .mapToObj(shown::get)
                .filter(notation -> notation == Notation.POINT || notation == Notation.COMMA)
                .collect(Collectors.toSet());

        List<TextStyle> styles = new ArrayList<>();
        Map<String, String> described = new LinkedHashMap<>();
        for (int j = 0; j < names.size(); j++) {
            Notation numbers = notation(shown.get(j), inFile, separator, options);
            TextStyle style = new TextStyle(
                    options.declared(names.get(j)).orElse(kinds.get(j).kind()),
                    new Spelling(numbers, dates, missing, flagged),
                    kinds.get(j).marked());
            styles.add(style);
            described.put(
                    names.get(j),
                    Words.label(style.kind())
                            + (style.isNumeric() && numbers == Notation.COMMA ? ", decimal comma" : ""));
        }
        findings.found("columns", described);
        options.given(ReadOptions.TYPES).orElse(Map.of()).keySet().stream()
                .filter(name -> names.stream().noneMatch(name::equalsIgnoreCase))
                .forEach(name ->
                        findings.warn("types names '" + name + "', which it lacks; " + Words.suggest(name, names)));
        return styles;
    }

    private static Notation shownBy(List<String> cells, Spelling flags) {
        Map<Notation, Long> seen = cells.stream()
                .map(flags::unflagged)
                .collect(Collectors.groupingBy(Notation::shownBy, Collectors.counting()));
        long points = seen.getOrDefault(Notation.POINT, 0L);
        long commas = seen.getOrDefault(Notation.COMMA, 0L);
        if (points + commas == 0) {
            return seen.containsKey(Notation.UNDECIDED) ? Notation.UNDECIDED : Notation.PLAIN;
        }
        return commas > points ? Notation.COMMA : Notation.POINT;
    }

    private static Notation notation(Notation shown, Set<Notation> inFile, Separator separator, ReadOptions options) {
        Optional<Notation> given = options.given(ReadOptions.DECIMAL).map(ReadOptions::notation);
        if (given.isPresent() || shown == Notation.POINT || shown == Notation.COMMA) {
            return given.orElse(shown);
        }
        // Between commas, a quoted 1,2 is as likely a list, and must not make 1.234 a thousand times larger.
        if (inFile.equals(Set.of(Notation.POINT))
                || (inFile.equals(Set.of(Notation.COMMA)) && !separator.equals(Separator.COMMA))) {
            return inFile.iterator().next();
        }
        boolean doubtful = inFile.contains(Notation.COMMA) || separator.equals(Separator.SEMICOLON);
        return options.hint(ReadOptions.DECIMAL)
                .map(ReadOptions::notation)
                .orElse(doubtful ? Notation.UNDECIDED : Notation.PLAIN);
    }

    private static DateFormat dates(List<List<String>> columns, ReadOptions options, Findings findings) {
        Optional<DateFormat> told = options.hint(ReadOptions.DATE_FORMAT).map(options::dateFormat);
        Set<DateFormat> shown = options.given(ReadOptions.DATE_FORMAT).isPresent()
                ? Set.of()
                : columns.stream()
                        .flatMap(List::stream)
                        .map(DateFormat::shownBy)
                        .filter(order -> !order.equals(DateFormat.NONE))
                        .collect(Collectors.toSet());
        DateFormat format = shown.size() == 1 ? shown.iterator().next() : told.orElse(DateFormat.NONE);
        if (!format.equals(DateFormat.NONE)) {
            findings.found("date-format", format.toString());
        }
        if (format.latestYear() > 0 && options.hint(ReadOptions.LATEST_YEAR).isEmpty()) {
            findings.warn("years of two digits were read as " + (format.latestYear() - 99) + " to "
                    + format.latestYear() + "; set latest-year to fix that range");
        }
        return format;
    }
}
