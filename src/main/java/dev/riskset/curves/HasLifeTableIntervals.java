package dev.riskset.curves;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;

/** The options that cut time into the intervals of a clinical life table, and those for grouped counts. */
public interface HasLifeTableIntervals<S> extends Stage<S> {
    Option<double[]> BREAKS = Option.of(
                    "breaks", ValueType.NUMBERS, "starts of the intervals; 0 is implied, and the last is open")
            .mustBe(starts -> Sequences.increase(starts) && starts[0] >= 0, "increasing from 0 or more");
    Option<Double> WIDTH = Option.of("width", ValueType.NUMBER, "in place of breaks: the width of all intervals")
            .mustBe(width -> width > 0 && Double.isFinite(width), "above 0");
    Option<String> DEATHS = Option.column("deaths", "in place of event and weight: so many events at time");
    Option<String> WITHDRAWN = Option.column("withdrawn", "with deaths: so many censorings at time");
    Option<String> ENTERING = Option.column(
            "entering", "with counts that do not exhaust the cohort: its size, in the rows of the earliest time");

    /** Sets {@link #BREAKS}: starts of the intervals; 0 is implied, and the last is open. */
    default S setBreaks(double... starts) {
        return with(BREAKS, starts);
    }

    /**
     * Sets {@link #BREAKS}: starts of the intervals; 0 is implied, and the last is open. A list such as "0, 1, 5 to 85
     * by 5".
     */
    default S setBreaks(String starts) {
        return withText(BREAKS, starts);
    }

    /** Sets {@link #WIDTH}: in place of breaks: the width of all intervals. */
    default S setWidth(double width) {
        return with(WIDTH, width);
    }

    /** Sets {@link #DEATHS}: in place of event and weight: so many events at time. */
    default S setDeathsCol(String column) {
        return with(DEATHS, column);
    }

    /** Sets {@link #WITHDRAWN}: with deaths: so many censorings at time. */
    default S setWithdrawnCol(String column) {
        return with(WITHDRAWN, column);
    }

    /**
     * Sets {@link #ENTERING}: with counts that do not exhaust the cohort: its size, in the rows of the earliest time.
     */
    default S setEnteringCol(String column) {
        return with(ENTERING, column);
    }
}
