package dev.riskset.engine.block;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of a text column are to be read. A file's reader finds it from a sample and leaves the cells as they
 * are, so that each use of a column can read it in its own way, and no cell is lost to a cast.
 */
public record TextStyle(Kind kind) implements Serializable {
    /** What a column mostly holds. */
    public enum Kind {
        TEXT,
        /** Numbers of which some have leading zeros: text, unless a number is needed. */
        CODE,
        NUMBER,
        /** Numbers of eight digits that are all dates, such as 20200331: numbers, unless a date is needed. */
        COMPACT_DATE,
        DATE,
        BOOLEAN,
        /** No value in the sample: numbers, unless something else is needed. */
        BLANK
    }

    /** Text about which nothing is known. */
    public static final TextStyle PLAIN = new TextStyle(Kind.TEXT);

    private static final Set<String> MISSING = Set.of("", "NA", "N/A", "NaN", "NULL", "#N/A", ".");
    private static final Pattern LEADING_ZERO = Pattern.compile("0\\d+(\\.\\d*)?");
    private static final Pattern AGE_LABEL =
            Pattern.compile("(<\\s*)?(?:≥|>=)?\\s*(\\d+(?:\\.\\d+)?)\\s*(?:\\+|[-–]\\s*\\d+(?:\\.\\d+)?)?");

    /** The style that most of these cells have. */
    public static TextStyle detect(List<String> cells) {
        List<String> values = cells.stream()
                .filter(cell -> !PLAIN.isMissing(cell))
                .map(String::strip)
                .toList();
        Predicate<Predicate<String>> mostly =
                test -> 2 * values.stream().filter(test).count() > values.size();
        if (values.isEmpty()) {
            return new TextStyle(Kind.BLANK);
        }
        if (values.stream().allMatch(value -> value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false"))) {
            return new TextStyle(Kind.BOOLEAN);
        }
        if (!mostly.test(value -> !Double.isNaN(number(value)))) {
            return mostly.test(value -> !Double.isNaN(Dates.parsePartial(value))) ? new TextStyle(Kind.DATE) : PLAIN;
        }
        if (values.stream().anyMatch(value -> LEADING_ZERO.matcher(value).matches())) {
            return new TextStyle(Kind.CODE);
        }
        return new TextStyle(
                mostly.test(value -> value.length() == 8 && !Double.isNaN(Dates.parsePartial(value)))
                        ? Kind.COMPACT_DATE
                        : Kind.NUMBER);
    }

    /** Whether the cells are numbers wherever it matters. */
    public boolean isNumeric() {
        return kind == Kind.NUMBER || kind == Kind.COMPACT_DATE || kind == Kind.BLANK;
    }

    /** Whether a cell stands for no value, where a number, date or condition is needed. */
    public boolean isMissing(@Nullable String cell) {
        return cell == null || MISSING.contains(cell.strip());
    }

    /** A cell as a number of this domain; NaN if it is missing or cannot be read. */
    public double parse(String cell, Domain domain) {
        String text = cell.strip();
        if (domain.isDate()) {
            return domain == Domain.DATE ? Dates.parse(text) : Dates.parsePartial(text);
        }
        double number = number(text);
        if (!Double.isNaN(number)) {
            return number;
        }
        return switch (domain) {
            case FLAG, COUNT, UNSUPPRESSED -> truth(text);
            case AGE -> age(text);
            default -> Double.NaN;
        };
    }

    /** A cell as a level of a {@link Key}. Any text will do, whatever the rest of the column holds. */
    public @Nullable Object level(@Nullable String cell) {
        if (cell == null) {
            return null;
        }
        String text = cell.strip();
        if (kind == Kind.TEXT) {
            return text.isEmpty() || text.equals("NA") ? null : cell;
        }
        if (isMissing(text)) {
            return null;
        }
        if (kind == Kind.BOOLEAN && !Double.isNaN(truth(text))) {
            return truth(text) == 1;
        }
        if (kind == Kind.DATE && !Double.isNaN(Dates.parse(text))) {
            return Dates.format(Dates.parse(text));
        }
        double number = isNumeric() && !LEADING_ZERO.matcher(text).matches() ? number(text) : Double.NaN;
        // A double would merge long ids.
        return Math.abs(number) < 1e15 ? Key.level(number) : text;
    }

    private static double number(String text) {
        char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
        if ((last < '0' || last > '9') && last != '.') {
            return switch (text) {
                case "Inf", "inf", "Infinity" -> Double.POSITIVE_INFINITY;
                case "-Inf", "-inf", "-Infinity" -> Double.NEGATIVE_INFINITY;
                default -> Double.NaN;
            };
        }
        try {
            return text.indexOf('x') < 0 && text.indexOf('X') < 0 ? Double.parseDouble(text) : Double.NaN;
        } catch (NumberFormatException notNumeric) {
            return Double.NaN;
        }
    }

    private static double truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "t", "yes", "y" -> 1;
            case "false", "f", "no", "n" -> 0;
            default -> Double.NaN;
        };
    }

    private static double age(String text) {
        Matcher label = AGE_LABEL.matcher(text);
        if (!label.matches()) {
            return Double.NaN;
        }
        return label.group(1) == null ? Double.parseDouble(label.group(2)) : 0;
    }
}
