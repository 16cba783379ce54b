package dev.riskset.histories.episode;

import dev.riskset.Internal;
import dev.riskset.numeric.Vectors;

/** What became of a record, for one variable. It counts under the first of these that fits. */
@Internal
public enum Placement {
    IGNORED,
    MISSING,
    UNKNOWN_ID,
    BEFORE_ENTRY,
    AFTER_EXIT,
    IN_GAP,
    AT_ENTRY,
    AT_EXIT,
    WITHIN;

    /** The place of a time among a person's rows, which are in order and share no time. */
    static Placement of(double time, double[] entries, double[] exits, double tolerance) {
        int begun = Vectors.countUpTo(entries, time + tolerance);
        if (begun == 0) {
            return BEFORE_ENTRY;
        }
        int row = begun - 1;
        if (time > exits[row] + tolerance) {
            return begun == entries.length ? AFTER_EXIT : IN_GAP;
        }
        boolean starts = time <= entries[row] + tolerance;
        boolean ends = time >= exits[row] - tolerance || (row > 0 && time <= exits[row - 1] + tolerance);
        return starts == ends ? WITHIN : starts ? AT_ENTRY : AT_EXIT;
    }
}
