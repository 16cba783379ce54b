package dev.riskset.registry;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import java.util.List;

/** The option that tells which rows of a second input belong to which life table. */
public interface HasTableMatch<S> extends Stage<S> {
    Option<List<String>> MATCH = Option.columns(
            "match",
            "those of the by columns and period on which standard and health are joined, and within which pooled pools");

    /**
     * Sets {@link #MATCH}: those of the by columns and period on which standard and health are joined, and within
     * which pooled pools.
     */
    default S setMatchCols(String... columns) {
        return with(MATCH, List.of(columns));
    }
}
