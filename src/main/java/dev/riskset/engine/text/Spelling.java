package dev.riskset.engine.text;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a file spells its values.
 *
 * @param missing the marks for no value, besides an empty cell; if there are none, the usual ones hold
 * @param flagged whether a value may be followed by Eurostat's flags, as in {@code 81.0 p}
 */
@Internal
public record Spelling(Notation numbers, DateFormat dates, List<String> missing, boolean flagged)
        implements Serializable {
    /** Only what cannot be mistaken is read. */
    public static final Spelling PLAIN = new Spelling(Notation.PLAIN, DateFormat.NONE, List.of());

    private static final Set<String> USUAL = Set.of(
            "NA", "N/A", "NaN", "NULL", "#N/A", ".", "..", "...", "--", "'--", ":", "NaT", "0000-00-00", "00000000");

    /** Stata's and SAS's further missing values, the bracketed reasons of cancer portals, and CDC WONDER's words. */
    private static final Pattern FURTHER = Pattern.compile(
            "(?i)\\.[a-z_]|0000-00-00[ T]00:00:00"
                    + "|\\[(?:not [a-z ]{3,20}|unknown|discrepancy|pending|completed)]|suppressed|not (?:applicable|available)");

    private static final Pattern FLAGGED = Pattern.compile("(.*[\\d:]) +[a-z|@]{1,4}");

    public Spelling(Notation numbers, DateFormat dates, List<String> missing) {
        this(numbers, dates, missing, false);
    }

    public Spelling withFlags() {
        return new Spelling(numbers, dates, missing, true);
    }

    /** With the order of day and month that some cells show, if it has none and they agree. */
    public Spelling withOrderOf(List<String> cells) {
        List<DateFormat> shown = cells.stream()
                .map(DateFormat::shownBy)
                .filter(order -> !order.equals(DateFormat.NONE))
                .distinct()
                .toList();
        return dates.toString().isEmpty() && shown.size() == 1
                ? new Spelling(numbers, shown.get(0), missing, flagged)
                : this;
    }

    /** A trimmed cell without its flags. */
    public String unflagged(String text) {
        Matcher value = flagged ? FLAGGED.matcher(text) : null;
        return value != null && value.matches() ? value.group(1) : text;
    }

    /** Whether a trimmed cell stands for no value where a number, date or condition is needed. */
    public boolean isMissing(String text) {
        String bare = unflagged(text);
        if (bare.isEmpty() || !missing.isEmpty()) {
            return bare.isEmpty() || missing.contains(text) || missing.contains(bare);
        }
        char first = bare.charAt(0);
        if (first >= '1' && first <= '9') {
            return false;
        }
        // Most cells are spared the pattern.
        boolean mayBeFurther = first == '.'
                || first == '['
                || bare.startsWith("0000")
                || (Character.isLetter(first) && bare.length() >= "suppressed".length());
        return USUAL.contains(bare) || (mayBeFurther && FURTHER.matcher(bare).matches());
    }

    /** The marks for no value in a column of text, where the rest of the usual ones could be labels. */
    public List<String> missingInText() {
        return missing.isEmpty() ? List.of("NA") : missing;
    }
}
