package dev.riskset.engine.text;

import java.util.regex.Pattern;

/** The labels of calendar years in tables of counts. The year is NaN if a text is no such label. */
final class YearLabels {
    private static final Pattern SPAN = Pattern.compile("(\\d{4}) ?(?:[-–—/]|to) ?(?:\\d{4}|\\d{2})");
    private static final Pattern MARKED = Pattern.compile("(\\d{4})[-−+]");

    private YearLabels() {}

    /** 1950 for {@code 1950-1954} or {@code 1950/51}. */
    static double firstYear(String text) {
        return yearIn(SPAN, text);
    }

    /** 1990 for {@code 1990-} or {@code 1990+}, as the Human Mortality Database marks a change of territory. */
    static double markedYear(String text) {
        return yearIn(MARKED, text);
    }

    /** The sign of that mark, or 0 if the text has none. */
    static double territory(String text) {
        return Double.isNaN(markedYear(text)) ? 0 : text.endsWith("+") ? 1 : -1;
    }

    private static double yearIn(Pattern label, String text) {
        return Notation.numbersIn(label, text).map(years -> years[0]).orElse(Double.NaN);
    }
}
