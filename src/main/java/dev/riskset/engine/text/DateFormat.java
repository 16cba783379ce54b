package dev.riskset.engine.text;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The order of day, month and year in dates that do not show it. Every other spelling of {@link Dates} is still read. */
@Internal
public final class DateFormat implements Serializable {
    private static final long serialVersionUID = 1;

    private static final Pattern TIME_OF_DAY = Pattern.compile("(?:[ :T]|'T')?%?[Hh].*");
    private static final Pattern PART = Pattern.compile("(?i)%?(mon|d+|m+|b|y+)([-/., ]*)");
    private static final Pattern NUMBERS = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d)" + Dates.TIME);
    private static final Pattern SHORT_YEAR = Pattern.compile("\\d\\d?[- ]?([A-Za-z]{3})[- ]?\\d\\d" + Dates.TIME);

    /** No order is known. */
    public static final DateFormat NONE = new DateFormat("", "(?!)", DateMask.NONE, 0);

    public static final DateFormat DAY_FIRST = of("dd/MM/yyyy", 0);
    public static final DateFormat MONTH_FIRST = of("MM/dd/yyyy", 0);

    private final String text;
    private final Pattern pattern;
    private final DateMask mask;
    private final int latestYear;

    private DateFormat(String text, String pattern, DateMask mask, int latestYear) {
        this.mask = mask;
        this.text = text;
        this.pattern = Pattern.compile(pattern + Dates.TIME);
        this.latestYear = latestYear;
    }

    /** Reads {@code dd/MM/yyyy}, {@code %d/%m/%Y} or {@code dmy}. A year of two digits is the last such up to {@code latestYear}. */
    public static DateFormat of(String text, int latestYear) {
        if (text.isEmpty()) {
            return NONE;
        }
        String date = TIME_OF_DAY.matcher(text.strip()).replaceFirst("");
        boolean initials = date.matches("(?i)[dmy]{3}");
        boolean compact = !initials && date.matches("(?i)[%dmy]+") && !date.matches("(?i).*mmm.*");
        boolean shortYear = date.matches(".*%y.*|(?i)[^y]*yy[^y]*");
        StringBuilder pattern = new StringBuilder();
        StringBuilder mask = new StringBuilder();
        Set<Character> fields = new HashSet<>();
        Matcher part = PART.matcher(date);
        int end = 0;
        while (part.region(end, date.length()).lookingAt()) {
            char field = Character.toLowerCase(part.group(1).charAt(0));
            if (!fields.add(field == 'b' ? 'm' : field)) {
                break;
            }
            end = part.end();
            String digits = compact ? "\\d\\d" : "\\d\\d?";
            pattern.append(
                    switch (field) {
                        case 'd' -> "(?<d>" + digits + ")";
                        case 'y' -> shortYear ? "(?<y>\\d\\d)" : "(?<y>\\d{4})";
                        default -> "(?<m>" + digits + "|[A-Za-z]{3,9})";
                    });
            String gap = part.group(2);
            pattern.append(initials && end < 3 ? "[-/.]" : gap.matches("[-/]") ? "[-/]" : Pattern.quote(gap));
            mask.append(field == 'd' ? "dd" : field == 'y' ? "yyyy" : "mm").append(initials && end < 3 ? "/" : gap);
        }
        InputException.check(
                fields.size() == 3 && end == date.length(),
                "date-format: '" + text + "' must give day, month and year once each, as dd/MM/yyyy does");
        return new DateFormat(
                text,
                pattern.toString(),
                shortYear ? DateMask.NONE : new DateMask(mask.toString()),
                shortYear ? latestYear : 0);
    }

    /** The order that a date such as 31/03/2020 decides; {@link #NONE} for any other text. */
    public static DateFormat shownBy(String text) {
        if (text.length() < 8 || !Character.isDigit(text.charAt(0)) || !Double.isNaN(Dates.parse(text))) {
            return NONE;
        }
        boolean dayFirst = !Double.isNaN(DAY_FIRST.parse(text));
        boolean monthFirst = !Double.isNaN(MONTH_FIRST.parse(text));
        return dayFirst == monthFirst ? NONE : dayFirst ? DAY_FIRST : MONTH_FIRST;
    }

    /** As {@link Dates#parse}. */
    public double parse(String cell) {
        return Dates.complete(parsePartial(cell));
    }

    /** As {@link Dates#parsePartial}. */
    public double parsePartial(String cell) {
        double day = mask.parse(cell);
        if (!Double.isNaN(day)) {
            return day;
        }
        Matcher date = text.isEmpty() ? null : pattern.matcher(cell);
        if (date == null || !date.matches()) {
            return Dates.parsePartial(cell);
        }
        int year = Integer.parseInt(date.group("y"));
        return Dates.of(latestYear == 0 ? year : latestYear - Math.floorMod(latestYear - year, 100), date);
    }

    /** Whether a text that cannot be read is a date all the same, whose order or century is not known. */
    public boolean leavesOpen(String cell) {
        Matcher date = NUMBERS.matcher(cell);
        if (!date.matches()) {
            Matcher named = SHORT_YEAR.matcher(cell);
            return named.matches() && Dates.month(named.group(1)) > 0;
        }
        String slashed = date.group(1) + "/" + date.group(2) + "/" + date.group(3);
        return date.group(3).length() == 2
                ? !pattern.matcher(cell).matches()
                : text.isEmpty()
                        && !(Double.isNaN(DAY_FIRST.parse(slashed)) && Double.isNaN(MONTH_FIRST.parse(slashed)));
    }

    /** The latest year that two digits can mean; 0 if years have four. */
    public int latestYear() {
        return latestYear;
    }

    @Override
    public String toString() {
        return text;
    }
}
