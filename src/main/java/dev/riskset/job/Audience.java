package dev.riskset.job;

import dev.riskset.Internal;
import dev.riskset.engine.table.Result;

/** Whoever follows a job as it runs. By default it takes no notice. */
@Internal
public interface Audience {
    /** A step has begun. */
    default void begun(Step step) {}

    /** Its analysis is done, and its tables are being made. */
    default void analysed(Step step) {}

    /** Its result is ready, and what it has cached is still there. */
    default void finished(Step step, Result result, boolean written) {}

    /** Something has been put in its place. */
    default void stored(String message) {}
}
