package dev.riskset.registry.rate;

import dev.riskset.Internal;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.ExactLimits;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Indirect standardisation (Lee &amp; Wang §4.4): a group's D observed events against the E that it would have at the
 * standard's rates. D is taken as a Poisson count, and E as fixed. R's {@code poisson.test(D, E)} gives the same ratio
 * and limits.
 */
@Internal
public record StandardizedRatio(double observed, double expected) {
    /** E = Σs·T, for the standard's rate s in each cell and the group's person-time T there. */
    public static <V> double expectedEvents(Map<Standard.Cell, V> cells, ToDoubleFunction<V> exposure) {
        return cells.entrySet().stream()
                .mapToDouble(cell -> cell.getKey().rate() * exposure.applyAsDouble(cell.getValue()))
                .sum();
    }

    /** The SMR or SIR, D/E, with Garwood's (1936) exact limits of D divided by E. */
    public Estimate ratio(double level) {
        return new Estimate(observed, ExactLimits.poisson(observed, level)).map(count -> 1 / expected * count);
    }

    /** The indirectly standardised rate: the ratio and its limits, times the standard's crude rate. */
    public Estimate rate(double standardRate, double level) {
        return ratio(level).map(ratio -> standardRate * ratio);
    }

    /** The exact test of a ratio of 1: twice the smaller tail of D in a Poisson distribution with mean E. */
    public double pValue() {
        return ExactLimits.poissonTest(observed, expected);
    }
}
