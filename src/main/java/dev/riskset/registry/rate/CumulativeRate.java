package dev.riskset.registry.rate;

import dev.riskset.Internal;
import dev.riskset.numeric.Estimate;
import java.util.function.Function;

/**
 * The cumulative rate Σn·d/T of Day (1976), over the bands of width n below an age. It is a directly standardised rate
 * whose weights are the widths, and so has the error and limits of one.
 *
 * @param events those below the age
 */
@Internal
public record CumulativeRate(StandardizedRate sum, double events) {
    /** From the group's own rate in each band. The standard gives only the bands. */
    public static CumulativeRate upTo(double age, Standard standard, Function<Standard.Cell, Rate> own) {
        return new CumulativeRate(
                StandardizedRate.weighted(
                        standard, cell -> standard.isBelow(cell, age) ? standard.end(cell) - cell.age() : 0, own),
                standard.cells().stream()
                        .filter(cell -> standard.isBelow(cell, age))
                        .mapToDouble(cell -> own.apply(cell).events())
                        .sum());
    }

    /** 1 − exp(−rate): the chance of the event by that age, for somebody who does not die of anything else. */
    public Estimate risk(double level) {
        return new Estimate(sum.rate(), sum.limits(level)).map(rate -> -Math.expm1(-rate));
    }
}
