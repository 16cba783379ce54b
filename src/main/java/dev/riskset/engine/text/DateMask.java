package dev.riskset.engine.text;

import java.io.Serializable;

/**
 * A spelling of dates in which every digit has a fixed place, such as {@code yyyy-mm-dd}. Most files have one, and it is read many
 * times faster than by a pattern.
 */
record DateMask(String mask) implements Serializable {
    /** Matches no date. */
    static final DateMask NONE = new DateMask("");

    /** Days since 1970; NaN unless the text is spelt so, and is a whole date that exists. */
    double parse(String text) {
        if (text.length() != mask.length()) {
            return Double.NaN;
        }
        int year = 0;
        int month = 0;
        int day = 0;
        for (int i = 0; i < mask.length(); i++) {
            char wanted = mask.charAt(i);
            int digit = text.charAt(i) - '0';
            if (wanted < 'a' ? text.charAt(i) != wanted : digit < 0 || digit > 9) {
                return Double.NaN;
            }
            year = wanted == 'y' ? 10 * year + digit : year;
            month = wanted == 'm' ? 10 * month + digit : month;
            day = wanted == 'd' ? 10 * day + digit : day;
        }
        return month < 1 || month > 12 || day > 31 ? Double.NaN : Dates.day(year, month, day);
    }
}
