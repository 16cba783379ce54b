package dev.riskset.engine.text;

import dev.riskset.Internal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the spellings of a date that cannot be mistaken, as days since 1970 in the Gregorian calendar. */
@Internal
public final class Dates {
    /** A time of day is allowed and ignored, with its zone: a date is the day that was written. */
    static final String TIME =
            "(?:[ T:]\\d{1,2}:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?: ?[AaPp][Mm])? ?(?:Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?)?";

    private static final List<Pattern> SPELLINGS = Stream.of(
                    "(?<y>\\d{4})[-/.](?<m>\\d{1,2})[-/.](?<d>\\d{1,2})",
                    "(?<y>[12]\\d{3})(?<m>\\d\\d)(?<d>\\d\\d)",
                    "(?<d>\\d{1,2})\\.(?<m>\\d{1,2})\\.(?<y>\\d{4})",
                    "(?<d>\\d{1,2})[- ]?(?<m>[A-Za-z]{3,9})[- ]?(?<y>\\d{4})",
                    "(?<m>[A-Za-z]{3,9})\\.? (?<d>\\d{1,2}),? (?<y>\\d{4})")
            .map(spelling -> Pattern.compile(spelling + TIME))
            .toList();

    private static final DateMask ISO = new DateMask("yyyy-mm-dd");
    private static final DateMask COMPACT = new DateMask("yyyymmdd");
    private static final DateMask DOTTED = new DateMask("dd.mm.yyyy");
    private static final List<String> MONTHS =
            Stream.of(Month.values()).map(Month::name).toList();

    private static final Pattern SHORTENED = Pattern.compile("(?<y>[12]\\d{3})(?:[-/](?<m>\\d\\d))?");
    private static final int UNKNOWN = 99;

    /** An incomplete date is the first day that it could be, plus one of these fractions. */
    private static final double SOME_DAY = 0.25;

    private static final double SOME_MONTH = 0.5;

    private Dates() {}

    /** The day, or NaN if the text is not a complete date that exists. */
    public static double parse(String text) {
        return complete(parsePartial(text));
    }

    static double complete(double day) {
        return day == Math.floor(day) ? day : Double.NaN;
    }

    /** Also reads 2019-03, 2019, and a day or month coded 99, as a number that is not whole. */
    public static double parsePartial(String text) {
        boolean compact = text.length() == 8 && (text.charAt(0) == '1' || text.charAt(0) == '2');
        double day = (compact ? COMPACT : text.startsWith(".", 2) ? DOTTED : ISO).parse(text);
        return Double.isNaN(day) ? byPattern(text) : day;
    }

    private static double byPattern(String text) {
        for (Pattern spelling : SPELLINGS) {
            Matcher date = spelling.matcher(text);
            if (date.matches()) {
                return of(Integer.parseInt(date.group("y")), date);
            }
        }
        Matcher date = SHORTENED.matcher(text);
        return date.matches()
                ? partial(
                        Integer.parseInt(date.group("y")),
                        date.group("m") == null ? UNKNOWN : month(date.group("m")),
                        UNKNOWN)
                : Double.NaN;
    }

    /** The last day that a date, complete or not, could be. */
    public static double lastPossible(double date) {
        double first = Math.floor(date);
        return date == first
                ? date
                : (double) LocalDate.ofEpochDay((long) first)
                                .plusMonths(date - first == SOME_DAY ? 1 : 12)
                                .toEpochDay()
                        - 1;
    }

    /** An incomplete date as 2019-03 or 2019. */
    public static String formatPartial(double date) {
        return format(date).substring(0, date - Math.floor(date) == SOME_DAY ? 7 : 4);
    }

    /** The date in a year whose month and day a pattern has found. */
    static double of(int year, Matcher date) {
        return partial(year, month(date.group("m")), Integer.parseInt(date.group("d")));
    }

    private static double partial(int year, int month, int day) {
        if (month != UNKNOWN && day != UNKNOWN) {
            return day(year, month, day);
        }
        // The year 9999 is the code for an unknown one.
        return year == 9999
                ? Double.NaN
                : month == UNKNOWN ? day(year, 1, 1) + SOME_MONTH : day(year, month, 1) + SOME_DAY;
    }

    /** A day as 2020-03-31. */
    public static String format(double day) {
        return Double.isFinite(day)
                ? LocalDate.ofEpochDay((long) Math.floor(day)).toString()
                : "none";
    }

    /** A month's number, or the start of its English name; 0 if it is neither. */
    static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        String start = text.toUpperCase(Locale.ROOT);
        return IntStream.range(0, MONTHS.size())
                        .filter(m -> MONTHS.get(m).startsWith(start))
                        .findFirst()
                        .orElse(-1)
                + 1;
    }

    static double day(int year, int month, int day) {
        try {
            return (double) LocalDate.of(year, month, day).toEpochDay();
        } catch (DateTimeException unreal) {
            return Double.NaN;
        }
    }
}
