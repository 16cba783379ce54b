package dev.riskset.engine.option;

import java.util.List;

/** The options of an analysis that may compare groups with a reference group. */
public interface HasGroup<S> extends HasReference<S> {
    Option<String> GROUP = Option.column("group", "compare the levels of this column");
    Option<List<String>> STRATA = Option.columns("strata", "columns to adjust for");

    /** Sets {@link #GROUP}: compare the levels of this column. */
    default S setGroupCol(String column) {
        return with(GROUP, column);
    }

    /** Sets {@link #STRATA}: columns to adjust for. */
    default S setStrataCols(String... columns) {
        return with(STRATA, List.of(columns));
    }
}
