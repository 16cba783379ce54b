package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.text.AgeBand;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a column per year or age into rows.
 *
 * @param kept the columns that every row repeats
 * @param turned the columns that become rows
 * @param keys for each of these, the year or age in its name
 * @param names those of the kept columns, of the keys and of the values
 */
record Unpivot(List<Integer> kept, List<Integer> turned, List<String> keys, List<String> names)
        implements Serializable {
    private static final Pattern PERIOD =
            Pattern.compile("(?i)\\d+([.,]\\d+)?|\\d{4} ?[-_]? ?[QMWHS]\\d\\d?|[QH][1-4][- ]\\d{4}"
                    + "|\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}|\\d{4} ?([-–/_]|to) ?\\d{2,4}|Y_OPEN");

    /** A year with a footnote, or with the World Bank's code for it. */
    private static final Pattern NOTED_YEAR = Pattern.compile("(\\d{4}) ?(?:\\[.*]|\\(.*\\)|[*†¹²³]+|[pre])");

    /** Such as y1 and age2, unlike the offices' codes Y1 and AGELT1. */
    private static final Pattern VARIABLE = Pattern.compile("(?!Y[_\\d]|AGE)\\p{L}+_?\\d+");

    /** The number, period or age label that a column's name is. */
    static Optional<String> key(String column) {
        String name = column.strip();
        Matcher year = NOTED_YEAR.matcher(name);
        if (year.matches()) {
            return Optional.of(year.group(1));
        }
        boolean age = AgeBand.parse(name).isPresent() && !VARIABLE.matcher(name).matches();
        return age || PERIOD.matcher(name).matches() ? Optional.of(name) : Optional.empty();
    }

    /** What {@code unpivot} asks of columns with these names, if it was given. */
    static Optional<Unpivot> of(List<String> columns, ReadOptions options, Findings findings) {
        return options.given(ReadOptions.UNPIVOT)
                .map(pairs -> of(columns, pairs.entrySet().iterator().next(), findings));
    }

    private static Unpivot of(List<String> columns, Map.Entry<String, String> made, Findings findings) {
        List<Integer> turned = where(columns, true);
        List<Integer> kept = where(columns, false);
        InputException.check(
                !turned.isEmpty(),
                "unpivot finds no column whose name is a number, period or age label among " + Words.some(columns)
                        + "; leave it out, or set skip if the header was mistaken");
        List<String> keys =
                turned.stream().map(j -> key(columns.get(j)).orElseThrow()).toList();
        for (String key : keys) {
            InputException.check(
                    Collections.frequency(keys, key) == 1,
                    "unpivot finds several columns for '" + key + "'; rename all but one");
        }
        List<String> others = kept.stream().map(columns::get).toList();
        for (String name : List.of(made.getKey(), made.getValue())) {
            InputException.check(
                    others.stream().noneMatch(name::equalsIgnoreCase),
                    "unpivot would make a second column '" + name + "'; choose another name");
        }
        List<String> near = others.stream()
                .filter(name -> name.matches("[<>\\d].*|.* \\d{4}"))
                .toList();
        if (!near.isEmpty()) {
            findings.warn("unpivot left " + Words.some(near)
                    + " as columns; rename those that should be rows to a plain number, period or age label");
        }
        findings.found("unpivot", keys);
        return new Unpivot(
                kept,
                turned,
                keys,
                Stream.concat(others.stream(), Stream.of(made.getKey(), made.getValue()))
                        .toList());
    }

    private static List<Integer> where(List<String> columns, boolean keyed) {
        return IntStream.range(0, columns.size())
                .filter(j -> key(columns.get(j)).isPresent() == keyed)
                .boxed()
                .toList();
    }

    /** The rows that one of {@link Header#row}'s makes. A line that makes no row is still counted once. */
    Iterator<String[]> rows(String[] wide) {
        String fault = wide[wide.length - 1];
        return Lazy.list(fault == null ? turned.size() : 1, k -> {
                    String[] row = new String[names.size() + 1];
                    for (int j = 0; j < kept.size(); j++) {
                        row[j] = wide[kept.get(j)];
                    }
                    row[kept.size()] = keys.get(k);
                    row[kept.size() + 1] = wide[turned.get(k)];
                    row[names.size()] = fault;
                    return row;
                })
                .iterator();
    }
}
