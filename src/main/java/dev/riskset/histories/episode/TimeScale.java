package dev.riskset.histories.episode;

import dev.riskset.Internal;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.lexis.Clock;
import java.io.Serializable;

/**
 * How times are told, and where every row is cut. Without a calendar, all origins are 0 and a year is one unit.
 *
 * @param calendar whether origins and records are instants of the clock
 * @param elapsed whether rows give times since their origin, rather than instants
 * @param breaks the starts of intervals since the origin, from 0; empty if there are none
 * @param periods the calendar years at which periods begin and the last ends; empty if there are none
 * @param latest no time of the result is greater
 */
@Internal
public record TimeScale(
        Clock clock, boolean calendar, boolean elapsed, double[] breaks, double[] periods, double latest)
        implements Serializable {
    /** An instant as a time since an origin. */
    double since(double origin, double instant) {
        return (instant - origin) / clock.year;
    }

    /** A row's entry or exit as a time since its origin. */
    double ofRow(double origin, double end) {
        return elapsed ? end : since(origin, end);
    }

    /** How close two times of somebody who is followed until {@code exit} must be to be one. */
    double tolerance(double exit) {
        return calendar ? Bands.ON_BREAK : new TimeTolerance(latest).tolerance(exit);
    }
}
