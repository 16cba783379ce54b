package dev.riskset.registry.decomposition;

import dev.riskset.Internal;
import dev.riskset.registry.lifetable.AxMethod;
import dev.riskset.registry.lifetable.AxRule;
import dev.riskset.registry.lifetable.RateTable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One population's deaths and exposure in intervals of age, the last of them open. Listed rates are deaths in an exposure
 * of 1.
 *
 * @param ages the start of each interval
 * @param causes for each cause, its deaths in each interval
 * @param male as in {@link AxMethod}
 */
@Internal
public record Mortality(double[] ages, double[] deaths, double[] exposure, List<double[]> causes, double male)
        implements Serializable {

    int size() {
        return ages.length;
    }

    /** The death rate m = deaths/exposure. */
    double rate(int i) {
        return deaths[i] / exposure[i];
    }

    double causeRate(int cause, int i) {
        return causes.get(cause)[i] / exposure[i];
    }

    /** Whether an open interval from the ith on would have deaths and exposure. */
    boolean canEndAt(int i) {
        return tail(deaths, i) > 0 && tail(exposure, i) > 0;
    }

    /** With the intervals from the ith on joined into one. */
    Mortality endingAt(int i) {
        return new Mortality(
                Arrays.copyOf(ages, i + 1),
                joined(deaths, i),
                joined(exposure, i),
                causes.stream().map(cause -> joined(cause, i)).toList(),
                male);
    }

    RateTable table(AxRule rule) {
        return RateTable.of(
                ages, IntStream.range(0, size()).mapToDouble(this::rate).toArray(), new AxMethod(rule, male));
    }

    private static double[] joined(double[] values, int last) {
        double[] joined = Arrays.copyOf(values, last + 1);
        joined[last] = tail(values, last);
        return joined;
    }

    private static double tail(double[] values, int from) {
        return Arrays.stream(values, from, values.length).sum();
    }
}
