package dev.riskset.registry.forecast;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Deaths and exposure by period and age. Only the cells with exposure are fitted.
 *
 * @param deaths at {@code [period][age]}, as is the exposure
 */
@Internal
public record Surface(double[] periods, double[] ages, double[][] deaths, double[][] exposure) implements Serializable {
    boolean isExposed(int t, int x) {
        return exposure[t][x] > 0;
    }

    /** The observed death rate; NaN without exposure. */
    public double rate(int t, int x) {
        return isExposed(t, x) ? deaths[t][x] / exposure[t][x] : Double.NaN;
    }

    /** The ages without a death in any fitted cell, whose a would be infinite. */
    public List<Double> emptyAges() {
        return IntStream.range(0, ages.length)
                .filter(x -> IntStream.range(0, periods.length).noneMatch(t -> rate(t, x) > 0))
                .mapToObj(x -> ages[x])
                .toList();
    }

    /** The same for periods. */
    public List<Double> emptyPeriods() {
        return IntStream.range(0, periods.length)
                .filter(t -> IntStream.range(0, ages.length).noneMatch(x -> rate(t, x) > 0))
                .mapToObj(t -> periods[t])
                .toList();
    }

    /** The cells fitted, less the free parameters: an a and b for each age and a k for each period, under two constraints. */
    public long degreesOfFreedom() {
        long cells = Arrays.stream(exposure)
                .flatMapToDouble(Arrays::stream)
                .filter(time -> time > 0)
                .count();
        return cells - 2L * ages.length - periods.length + 2;
    }

    /** The start of the tth period, which may lie in the future. The periods are evenly spaced. */
    public double period(int t) {
        int last = periods.length - 1;
        return t <= last ? periods[t] : periods[last] + (t - last) * (periods[last] - periods[0]) / last;
    }
}
