package dev.riskset.engine.block;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the spellings of a date that cannot be mistaken, as days since 1970 in the Gregorian calendar. */
public final class Dates {
    /** A time of day is allowed and ignored, with its zone: a date is the day that was written. */
    private static final String TIME =
            "(?:[ T:]\\d{1,2}:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?: ?[AaPp][Mm])? ?(?:Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?)?";

    private static final List<Pattern> SPELLINGS = Stream.of(
                    "(?<y>\\d{4})[-/.](?<m>\\d{1,2})[-/.](?<d>\\d{1,2})",
                    "(?<y>[12]\\d{3})(?<m>\\d\\d)(?<d>\\d\\d)",
                    "(?<d>\\d{1,2})\\.(?<m>\\d{1,2})\\.(?<y>\\d{4})",
                    "(?<d>\\d{1,2})[- ]?(?<m>[A-Za-z]{3})[- ]?(?<y>\\d{4})")
            .map(spelling -> Pattern.compile(spelling + TIME))
            .toList();

    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

    private Dates() {}

    /** The day, or NaN if the text is not a date that exists. */
    public static double parse(String text) {
        for (Pattern spelling : SPELLINGS) {
            Matcher date = spelling.matcher(text);
            if (date.matches()) {
                return day(
                        Integer.parseInt(date.group("y")), month(date.group("m")), Integer.parseInt(date.group("d")));
            }
        }
        return Double.NaN;
    }

    /** A day as 2020-03-31. */
    public static String format(double day) {
        return Double.isFinite(day)
                ? LocalDate.ofEpochDay((long) Math.floor(day)).toString()
                : "none";
    }

    private static int month(String text) {
        return Character.isDigit(text.charAt(0))
                ? Integer.parseInt(text)
                : MONTHS.indexOf(text.toLowerCase(Locale.ROOT)) + 1;
    }

    private static double day(int year, int month, int day) {
        try {
            return (double) LocalDate.of(year, month, day).toEpochDay();
        } catch (DateTimeException unreal) {
            return Double.NaN;
        }
    }
}
