package dev.riskset.engine.option;

import java.util.Map;

/** The option that chooses the level with which others are compared. */
public interface HasReference<S> extends Stage<S> {
    Option<Map<String, String>> REFERENCE =
            Option.of("reference", ValueType.MAP, "reference level of a categorical column; default the lowest");

    default S setReference(Map<String, String> levels) {
        return with(REFERENCE, levels);
    }
}
