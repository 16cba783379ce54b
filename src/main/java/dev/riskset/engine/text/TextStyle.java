package dev.riskset.engine.text;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of a text column are to be read. A file's reader finds it from a sample and leaves the cells as they are, so
 * that each use of a column can read it in its own way, and no cell is lost to a cast.
 *
 * @param marked whether some cells are numbers with a plus after them, as censored times are written
 */
@Internal
public record TextStyle(Kind kind, Spelling spelling, boolean marked) implements Serializable {
    /** What a column mostly holds. */
    public enum Kind {
        TEXT,
        /** Numbers of which some have leading zeros: text, unless a number is needed. */
        CODE,
        NUMBER,
        /** Numbers by the user's word, so that a leading zero means nothing. */
        QUANTITY,
        /** Numbers that are all dates, such as 20200331: numbers, unless a date is needed. */
        COMPACT_DATE,
        DATE,
        /** Dates with a time of day. */
        TIMESTAMP,
        BOOLEAN,
        /** No value in the sample: numbers, unless something else is needed. */
        BLANK
    }

    /** Text about which nothing is known. */
    public static final TextStyle PLAIN = new TextStyle(Kind.TEXT, Spelling.PLAIN, false);

    private static final Pattern LEADING_ZERO = Pattern.compile("0\\d+(\\.\\d*)?");

    /** The style that most of these cells have. */
    public static TextStyle detect(List<String> cells, Spelling spelling) {
        List<String> values = cells.stream()
                .map(String::strip)
                .filter(text -> !spelling.isMissing(text))
                .map(spelling::unflagged)
                .toList();
        return new TextStyle(
                kindOf(values, spelling),
                spelling,
                values.stream().anyMatch(text -> text.endsWith("+") && looksNumeric(unmarked(text))));
    }

    private static Kind kindOf(List<String> values, Spelling spelling) {
        Predicate<Predicate<String>> mostly =
                test -> 2 * values.stream().filter(test).count() > values.size();
        Predicate<String> date = text -> !Double.isNaN(spelling.dates().parsePartial(text));
        if (values.isEmpty()) {
            return Kind.BLANK;
        }
        if (mostly.test(text -> text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) {
            return Kind.BOOLEAN;
        }
        if (!mostly.test(TextStyle::looksNumeric)) {
            if (!mostly.test(date.or(spelling.dates()::leavesOpen))) {
                return Kind.TEXT;
            }
            return values.stream().allMatch(text -> TimeOfDay.in(text).isMidnight()) ? Kind.DATE : Kind.TIMESTAMP;
        }
        if (mostly.test(text -> text.length() > 4 && date.test(text))) {
            return Kind.COMPACT_DATE;
        }
        return values.stream().anyMatch(text -> LEADING_ZERO.matcher(text).matches()) ? Kind.CODE : Kind.NUMBER;
    }

    /** Whether a text is a number in some notation. */
    public static boolean looksNumeric(String text) {
        return !Double.isNaN(Notation.POINT.parse(text)) || !Double.isNaN(Notation.COMMA.parse(text));
    }

    public TextStyle as(Kind other) {
        return new TextStyle(other, spelling, marked);
    }

    /** Whether the cells are numbers wherever it matters. */
    public boolean isNumeric() {
        return kind == Kind.NUMBER || kind == Kind.QUANTITY || kind == Kind.COMPACT_DATE || kind == Kind.BLANK;
    }

    /** Whether the cells are dates that cannot be taken for numbers. */
    public boolean isDated() {
        return kind == Kind.DATE || kind == Kind.TIMESTAMP;
    }

    /** Whether a cell stands for no value by the marks of its column's type. */
    public boolean isAbsent(@Nullable String cell) {
        if (cell == null || kind != Kind.TEXT) {
            return isMissing(cell);
        }
        return cell.isBlank() || spelling.missingInText().contains(cell.strip());
    }

    /** Whether a cell stands for no value, where a number, date or condition is needed. */
    public boolean isMissing(@Nullable String cell) {
        return cell == null || spelling.isMissing(cell.strip());
    }

    /** A cell as a number of this domain; NaN if it is missing or cannot be read. */
    public double parse(String cell, Domain domain) {
        String text = spelling.unflagged(cell.strip());
        if (spelling.missing().contains(text)) {
            return Double.NaN;
        }
        if (domain.isDate()) {
            return domain == Domain.DATE
                    ? spelling.dates().parse(text)
                    : spelling.dates().parsePartial(text);
        }
        if (domain == Domain.UNMARKED) {
            return text.endsWith("+") ? 0 : 1;
        }
        if (domain == Domain.TERRITORY) {
            return YearLabels.territory(text);
        }
        double number = spelling.numbers().parse(domain == Domain.MARKED_TIME ? unmarked(text) : text);
        if (!Double.isNaN(number)) {
            return number;
        }
        return switch (domain) {
            case FLAG, COUNT, UNSUPPRESSED -> truth(text);
            case AGE -> firstAge(text);
            case AGE_OR_UNKNOWN ->
                text.equalsIgnoreCase("unk") || text.equalsIgnoreCase("unknown") ? Domain.UNKNOWN_AGE : firstAge(text);
            case PERIOD -> YearLabels.firstYear(text);
            case JANUARY -> YearLabels.markedYear(text);
            case QUANTITY -> text.matches("[<>≤≥].*") ? Double.NaN : firstAge(text);
            default -> Double.NaN;
        };
    }

    /** A cell as a level of a categorical column. Any text will do, whatever the rest of the column holds. */
    public @Nullable Object level(@Nullable String cell) {
        if (cell == null || isAbsent(cell)) {
            return null;
        }
        if (kind == Kind.TEXT) {
            return Words.normal(cell);
        }
        String text = cell.strip();
        if (kind == Kind.BOOLEAN && !Double.isNaN(truth(text))) {
            return truth(text) == 1;
        }
        if (isDated() && !Double.isNaN(spelling.dates().parse(text))) {
            return Dates.format(spelling.dates().parse(text));
        }
        boolean isCode = kind != Kind.QUANTITY && LEADING_ZERO.matcher(text).matches();
        double number = isNumeric() && !isCode ? spelling.numbers().parse(text) : Double.NaN;
        // A double would merge long ids.
        if (!(Math.abs(number) < 1e15)) {
            return Words.normal(text);
        }
        return number == Math.rint(number) ? (Object) (long) number : (Object) number;
    }

    private static String unmarked(String text) {
        return text.endsWith("+") ? text.substring(0, text.length() - 1).strip() : text;
    }

    private static double truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "t", "yes", "y" -> 1;
            case "false", "f", "no", "n" -> 0;
            default -> Double.NaN;
        };
    }

    /** A number that the notation has refused is no label. */
    private static double firstAge(String text) {
        return AgeBand.parse(text)
                .filter(band -> band.form() != AgeBand.Form.NUMBER)
                .map(AgeBand::start)
                .orElse(Double.NaN);
    }
}
