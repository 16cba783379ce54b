package dev.riskset.cox;

import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;

/** The options that describe follow-up which can end in one of several ways. */
public interface HasCauses<S> extends Stage<S> {
    Option<String> TIME = HasExit.TIME;
    Option<String> ENTRY = HasFollowUp.ENTRY;
    Option<String> CAUSE = Option.column("cause", "how follow-up ended");
    Option<String> CENSORED = Option.of("censored", ValueType.TEXT, "the value of cause for a censoring")
            .orElse("0");

    /** Sets {@link #TIME}: exit time, 0 or more. */
    default S setTimeCol(String column) {
        return with(TIME, column);
    }

    /** Sets {@link #ENTRY}: delayed entry: a row is at risk on (entry, time]. */
    default S setEntryCol(String column) {
        return with(ENTRY, column);
    }

    /** Sets {@link #CAUSE}: how follow-up ended. */
    default S setCauseCol(String column) {
        return with(CAUSE, column);
    }

    /** Sets {@link #CENSORED}: the value of cause for a censoring. The default is 0. */
    default S setCensored(String value) {
        return with(CENSORED, value);
    }
}
