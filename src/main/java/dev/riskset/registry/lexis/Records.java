package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import java.io.Serializable;

/**
 * Where a block holds the columns of person records, and the window [start, end) in which they are observed. Each
 * {@code int} is a column's slot, or {@code Block.ABSENT}.
 *
 * @param origin when follow-up time starts, such as the diagnosis
 * @param entry when observation starts
 * @param exit when it ends; the column is infinite for somebody alive at {@code end}
 */
@Internal
public record Records(
        Clock clock, int birth, int origin, int entry, int exit, int event, int weight, double start, double end)
        implements Serializable {
    /** The same records, observed only in the part of the window that lies between two calendar years. */
    public Records within(double firstYear, double endYear) {
        return new Records(
                clock,
                birth,
                origin,
                entry,
                exit,
                event,
                weight,
                Math.max(start, clock.atYear(firstYear)),
                Math.min(end, clock.atYear(endYear)));
    }

    /** Whether somebody who enters and leaves at these instants is never observed. */
    public boolean misses(double entered, double left) {
        return entered >= end - clock.tolerance || left < start - clock.tolerance;
    }
}
