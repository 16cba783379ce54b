package dev.riskset.engine.text;

import dev.riskset.Internal;

/** The values that a numeric column may hold. */
@Internal
public enum Domain {
    /** Any finite number. */
    FINITE(-Double.MAX_VALUE, Double.MAX_VALUE, "an infinite value"),
    /** A finite number, 0 or more. */
    NON_NEGATIVE(0, Double.MAX_VALUE, "a negative or infinite value"),
    /** 0 or more, also infinity. */
    UNBOUNDED(0, Double.POSITIVE_INFINITY, "a negative value"),
    /** From 0 to 1. */
    PROBABILITY(0, 1, "a value outside 0 to 1"),
    /** A number of events, or a condition that counts as one. */
    COUNT(0, Double.MAX_VALUE, "a negative or infinite value"),
    /** A condition, or 0 and 1. */
    FLAG(0, 1, "a value other than 0, 1, true or false"),
    /** An age, or the start of an {@link AgeBand} such as {@code 1-4}, {@code 110+} or {@code <1}. */
    AGE(0, Double.MAX_VALUE, "a negative or infinite age"),
    /** The same, where {@code UNK} and {@code unknown} are read as {@link #UNKNOWN_AGE}. */
    AGE_OR_UNKNOWN(0, Double.MAX_VALUE, "a negative or infinite age"),
    /** A number in an expression. An age label is its first age, but {@code <5} may as well be a count that is held back. */
    QUANTITY(-Double.MAX_VALUE, Double.MAX_VALUE, "an infinite value"),
    /** A date from the year 1 to 9999, as days since 1970. */
    DATE(-719_162, 2_932_896, "a date outside the years 1 to 9999"),
    /** The same, or an incomplete date as {@link Dates#parsePartial} gives it. */
    PARTIAL_DATE(-719_162, 2_932_896, "a date outside the years 1 to 9999"),
    /** A decimal calendar year. */
    YEAR(-9999, 9999, "a number that is not a year"),
    /** The same, or the first year of a label such as {@code 1950-1954}. */
    PERIOD(-9999, 9999, "a number that is not a year"),
    /** The year of a population on 1 January, which may be marked as {@code 1990-} or {@code 1990+}. */
    JANUARY(-9999, 9999, "a number that is not a year"),
    /** That mark: −1 before a change of territory, 1 after it, and 0 without one. */
    TERRITORY(-1, 1, ""),
    /** A time, which may have the plus of a censoring after it. */
    MARKED_TIME(0, Double.MAX_VALUE, "a negative or infinite value"),
    /** 0: by how much a vector is longer than it should be. */
    EXCESS(0, 0, "too many or too few elements"),
    /** Whether a time lacks that plus. */
    UNMARKED(0, 1, ""),
    /** False: the column in which {@code min-count} marks the rows that it has emptied. */
    UNSUPPRESSED(0, 0, "counts suppressed by min-count");

    /** Stands for an age that is said to be unknown. NaN would mean that the cell cannot be read. */
    public static final double UNKNOWN_AGE = Double.MAX_VALUE;

    public final double min;
    public final double max;
    public final String fault;

    Domain(double min, double max, String fault) {
        this.min = min;
        this.max = max;
        this.fault = fault;
    }

    public boolean isDate() {
        return this == DATE || this == PARTIAL_DATE;
    }
}
