package dev.riskset.engine.block;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * How a file spells its values.
 *
 * @param missing the marks for no value, besides an empty cell; if there are none, the usual ones hold
 */
@Internal
public record Spelling(Notation numbers, DateFormat dates, List<String> missing) implements Serializable {
    /** Only what cannot be mistaken is read. */
    public static final Spelling PLAIN = new Spelling(Notation.PLAIN, DateFormat.NONE, List.of());

    private static final Set<String> USUAL = Set.of("NA", "N/A", "NaN", "NULL", "#N/A", ".");

    /** Whether a trimmed cell stands for no value where a number, date or condition is needed. */
    public boolean isMissing(String text) {
        return text.isEmpty() || (missing.isEmpty() ? USUAL : missing).contains(text);
    }

    /** The marks for no value in a column of text, where the rest of the usual ones could be labels. */
    public List<String> missingInText() {
        return missing.isEmpty() ? List.of("NA") : missing;
    }
}
