package dev.riskset.engine.option;

import dev.riskset.Internal;
import java.util.Map;
import java.util.Optional;

/** The option that chooses the level with which others are compared. */
public interface HasReference<S> extends Stage<S> {
    Option<Map<String, String>> REFERENCE =
            Option.of("reference", ValueType.MAP, "reference level of a categorical column; default the lowest");

    /** The level that was given for a column. */
    @Internal
    default Optional<String> referenceOf(String column) {
        return find(REFERENCE).orElse(Map.of()).entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(column))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Adds the reference level of one column. */
    default S setReference(String column, String level) {
        return withEntry(REFERENCE, column, level);
    }

    /** Sets {@link #REFERENCE}: reference level of a categorical column; default the lowest. */
    default S setReference(Map<String, String> levels) {
        return with(REFERENCE, levels);
    }
}
