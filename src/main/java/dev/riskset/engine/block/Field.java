package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.Notation;
import dev.riskset.engine.text.TextStyle;
import java.io.Serializable;

/**
 * A column as the packer receives it.
 *
 * @param option the option that asked for it
 * @param text the column or expression, as the user wrote it
 * @param required whether a row without a value is left out
 * @param ifMissing what the warning of such rows advises, if anything
 */
@Internal
public record Field(String option, String text, Form form, TextStyle style, boolean required, String ifMissing)
        implements Serializable {
    /** The array in which a scan hands the column over. */
    public enum Form {
        /** {@code double[]}, with NaN for null. */
        NUMBERS,
        /** {@code long[]}, with {@link #NULL} for null; for levels, which may be ids too long for a double. */
        WHOLES,
        /** As {@code WHOLES}, holding 0 and 1. */
        BOOLEANS,
        /** {@code String[]}. */
        TEXTS;

        /** An array for so many rows. */
        public Object allocate(int rows) {
            return switch (this) {
                case NUMBERS -> new double[rows];
                case WHOLES, BOOLEANS -> new long[rows];
                case TEXTS -> new String[rows];
            };
        }
    }

    /** Null among whole numbers. */
    public static final long NULL = Long.MIN_VALUE;

    public Field(String option, String text, Form form, TextStyle style, boolean required) {
        this(option, text, form, style, required, "");
    }

    /** How messages refer to it. */
    public String describe() {
        return option.equals(text) ? "'" + text + "'" : option + " '" + text + "'";
    }

    Reason missing() {
        return new Reason(Reason.Severity.WARNING, "a missing value in " + describe(), ifMissing);
    }

    /** Why a number that lies outside a domain will not do. */
    public Reason outside(Domain domain) {
        String fault = domain.fault + " in " + describe();
        return switch (domain) {
            case FLAG -> Reason.refused(fault, "say which value counts, as in " + option + ": \"" + text + " = {}\"");
            case UNSUPPRESSED ->
                Reason.refused(domain.fault, "make the input again without min-count, and suppress only the last step");
            default -> Reason.impossible(fault);
        };
    }

    /** Why a cell cannot be read in a domain. */
    public Reason unreadable(Domain domain, String cell) {
        String bare = cell.strip();
        if (style.spelling().dates().leavesOpen(bare) && (domain.isDate() || domain == Domain.YEAR)) {
            return Reason.refused(
                    "a date whose order or century is not certain in " + describe(),
                    "set date-format, such as dd/MM/yyyy or MM/dd/yy");
        }
        if (!domain.isDate() && Double.isNaN(style.parse(bare, Domain.FINITE)) && TextStyle.looksNumeric(bare)) {
            boolean known = Notation.shownBy(bare) != Notation.UNDECIDED;
            return new Reason(
                    known ? Reason.Severity.IMPOSSIBLE : Reason.Severity.REFUSED,
                    (known
                                    ? "a decimal mark unlike the rest in "
                                    : "a mark that could be for decimals or thousands in ")
                            + describe(),
                    "set decimal to point or comma, and use that throughout");
        }
        if (!domain.isDate() && domain != Domain.FLAG && !Double.isNaN(style.parse(bare, Domain.DATE))) {
            return new Reason(
                    Reason.Severity.IMPOSSIBLE,
                    "a date where a number is needed in " + describe(),
                    "for the days between dates write later - earlier");
        }
        return switch (domain) {
            case FLAG -> outside(domain);
            case DATE, PARTIAL_DATE -> Reason.unreadable("a value that is not a date in " + describe(), "");
            default ->
                Reason.unreadable(
                        "text where a number is needed in " + describe(),
                        " (or, if they are labels, declare the column categorical or of type text)");
        };
    }
}
