package dev.riskset.engine.text;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * An age label, and the interval that it stands for.
 *
 * @param last the last age that the label names: 4 in {@code 1-4}. Infinite if the band is open
 */
@Internal
public record AgeBand(String label, Form form, double start, double last) implements Serializable {
    /** How a label says where its band ends. */
    public enum Form {
        /** A bare number: one year among other bands, and among its like the start of a band that ends at the next. */
        NUMBER,
        /** {@code 7 years} or {@code Y7}. */
        YEAR,
        /** {@code 1-4}, which includes its last age unless the next band starts there. */
        RANGE,
        /** {@code <1} or {@code [1, 5)}, which ends just before its last age. */
        BELOW,
        /** {@code 85+}. */
        OPEN
    }

    /** Words for "age" and "years" in the languages of the larger offices, and the prefixes of their codes. */
    private static final Pattern FILLER = Pattern.compile(
            "(?iU)^(?:age(?=lt|ge|\\d)|y_?(?=lt|ge|\\d))"
                    + "|(?<![a-z])(?:of age|age[ds]?|years?|yrs?\\.?|y|old|jahren?|jahr|ans?|años?|anni|anno|anos?|jaar|år|(?:de|von)(?= ))(?![\\p{L}])");

    private static final String AGE = "(\\d{1,3}(?:[.,]\\d{1,6})?)";
    private static final Pattern SINGLE = Pattern.compile(AGE);
    private static final Pattern RANGE = Pattern.compile(AGE + " ?(?:[-–—_]|to|bis|à|a|tot) ?" + AGE);
    private static final Pattern UP_TO =
            Pattern.compile("(?:<=|≤|up to) ?" + AGE + "|" + AGE + " (?:and|or) (?:under|younger|less)");
    private static final Pattern HALF_OPEN = Pattern.compile(
            "\\[?" + AGE + " ?(?:(?:[-–]|to|bis) ?(?:<|under|unter)|, (?=.*\\))|,(?=.*\\))) ?" + AGE + "\\)?");
    private static final Pattern UNDER =
            Pattern.compile("(?:<|lt|under|unter|less than|below|moins|menos|menores) ?" + AGE);
    private static final Pattern FROM = Pattern.compile(
            "(?:>=|≥|ge|ab) ?" + AGE + "|" + AGE
                    + " ?(?:\\+|plus|(?:and|or|&) (?:over|older|above|more|up)|und (?:mehr|älter)|(?:et|ou) plus|[yo] más|e più|of ouder)");
    private static final Pattern OVER = Pattern.compile("(?:>|over|über) ?" + AGE);
    private static final int LONGEST = 60;

    /** The band that a label stands for, if it is one. */
    public static Optional<AgeBand> parse(String label) {
        if (label.length() > LONGEST) {
            return Optional.empty();
        }
        String text = StringUtils.normalizeSpace(
                FILLER.matcher(Words.normal(label).toLowerCase(Locale.ROOT)).replaceAll(" "));
        Form single = text.equals(label.strip()) ? Form.NUMBER : Form.YEAR;
        double open = Double.POSITIVE_INFINITY;
        return Notation.numbersIn(HALF_OPEN, text)
                .map(ages -> new AgeBand(label, Form.BELOW, ages[0], ages[1]))
                .or(() -> Notation.numbersIn(SINGLE, text).map(ages -> new AgeBand(label, single, ages[0], ages[0])))
                .or(() -> Notation.numbersIn(RANGE, text).map(ages -> new AgeBand(label, Form.RANGE, ages[0], ages[1])))
                .or(() -> Notation.numbersIn(UP_TO, text).map(ages -> new AgeBand(label, Form.RANGE, 0, ages[0])))
                .or(() -> Notation.numbersIn(UNDER, text).map(ages -> new AgeBand(label, Form.BELOW, 0, ages[0])))
                .or(() -> Notation.numbersIn(FROM, text).map(ages -> new AgeBand(label, Form.OPEN, ages[0], open)))
                .or(() -> Notation.numbersIn(OVER, text)
                        .map(ages -> new AgeBand(label, Form.OPEN, Math.floor(ages[0]) + 1, open)))
                .filter(band -> band.start <= band.last);
    }

    /**
     * The exact age at which it ends.
     *
     * @param endsMeet whether its input writes 1-5, 5-10 rather than 1-4, 5-9
     */
    public double end(boolean endsMeet) {
        return form == Form.BELOW || (form == Form.RANGE && endsMeet && last > start) ? last : Math.floor(last) + 1;
    }

    @Override
    public String toString() {
        return "'" + label + "'";
    }
}
