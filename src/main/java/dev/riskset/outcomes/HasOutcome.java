package dev.riskset.outcomes;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;

/** The option that names what is counted or modelled. */
public interface HasOutcome<S> extends Stage<S> {
    Option<String> OUTCOME = Option.column("outcome", "the response; a binary one is a condition, or 0 and 1");

    /** Sets {@link #OUTCOME}: the response; a binary one is a condition, or 0 and 1. */
    default S setOutcomeCol(String column) {
        return with(OUTCOME, column);
    }
}
