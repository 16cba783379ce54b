package dev.riskset.histories.episode;

import dev.riskset.Internal;
import org.jspecify.annotations.Nullable;

/**
 * One row of follow-up, before it is cut.
 *
 * @param origin the instant from which its times count; NaN if that is the person's earliest {@code entered}
 * @param entered its entry before the window of observation cut it
 * @param entry an instant, or a time since the origin, as the {@link TimeScale} says
 * @param exit the same; NaN if the row has no time at risk, and so can only tell the origin
 * @param baselines for each variable, what stands while no record is in force: a number, a label or null
 * @param source the caller's own row
 */
@Internal
public record Spell<R>(
        double origin,
        double entered,
        double entry,
        double exit,
        boolean event,
        @Nullable Object[] baselines,
        R source) {}
