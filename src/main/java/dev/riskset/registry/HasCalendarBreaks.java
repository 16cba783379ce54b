package dev.riskset.registry;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.Stage;

/** The options for bands of calendar time and of year of birth. */
public interface HasCalendarBreaks<S> extends Stage<S> {
    Option<double[]> PERIOD_BREAKS =
            Sequences.closedBreaks("period-breaks", "calendar years; the last ends the last period");
    Option<double[]> COHORT_BREAKS =
            Sequences.closedBreaks("cohort-breaks", "years of birth; the last ends the last cohort");

    /** Sets {@link #PERIOD_BREAKS}: calendar years; the last ends the last period. */
    default S setPeriodBreaks(double... years) {
        return with(PERIOD_BREAKS, years);
    }

    /**
     * Sets {@link #PERIOD_BREAKS}: calendar years; the last ends the last period. A list such as "0, 1, 5 to 85 by 5".
     */
    default S setPeriodBreaks(String years) {
        return withText(PERIOD_BREAKS, years);
    }

    /** Sets {@link #COHORT_BREAKS}: years of birth; the last ends the last cohort. */
    default S setCohortBreaks(double... years) {
        return with(COHORT_BREAKS, years);
    }

    /**
     * Sets {@link #COHORT_BREAKS}: years of birth; the last ends the last cohort. A list such as "0, 1, 5 to 85 by 5".
     */
    default S setCohortBreaks(String years) {
        return withText(COHORT_BREAKS, years);
    }
}
