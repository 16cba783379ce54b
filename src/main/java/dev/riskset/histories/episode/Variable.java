package dev.riskset.histories.episode;

import dev.riskset.Internal;
import java.io.Serializable;

/**
 * A column that is made from a person's records.
 *
 * @param labelled whether its values are labels rather than numbers, which only those of {@code LATEST} can be
 * @param expires whether its records have a duration
 */
@Internal
public record Variable(String name, Kind kind, boolean labelled, boolean expires) implements Serializable {
    /** What it says of the records. */
    public enum Kind {
        /** 1 if one is in force. */
        EVER,
        /** The sum of those in force. */
        COUNT,
        /** The value of the last one in force, or else the baseline. */
        LATEST,
        /** 1 if one lies at the end of the piece. */
        EVENT
    }

    /** Whether a record's value matters, once it is not ignored. */
    public boolean hasValues() {
        return kind == Kind.COUNT || kind == Kind.LATEST;
    }
}
