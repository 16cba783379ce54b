package dev.riskset.engine.option;

/** The options that describe interval-censored times, in place of {@code time} and {@code event}. */
public interface HasIntervals<S> extends Stage<S> {
    Option<String> LOWER = Option.column("lower", "interval censoring: the event lies in (lower, upper]; empty is 0");
    Option<String> UPPER = Option.column("upper", "equal to lower for an exact time; empty for a right-censored one");

    /** Sets {@link #LOWER}: interval censoring: the event lies in (lower, upper]; empty is 0. */
    default S setLowerCol(String column) {
        return with(LOWER, column);
    }

    /** Sets {@link #UPPER}: equal to lower for an exact time; empty for a right-censored one. */
    default S setUpperCol(String column) {
        return with(UPPER, column);
    }
}
