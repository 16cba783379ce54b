package dev.riskset.registry.prevalence;

import dev.riskset.Internal;
import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Kaplan-Meier's product S of the factors 1 − d/n, over a stretch of time since diagnosis.
 *
 * <p>A case that was lost at time a is alive at time b with the product of the factors strictly between them, which is
 * S(b−)/S(a). The divisor is never 0: a factor is 0 only if all at risk die, and the case was at risk until a and did not.
 *
 * @param start S before the first of the times
 * @param times those of deaths, in order
 * @param survival S after each of them
 */
@Internal
public record SurvivalSteps(double start, double[] times, double[] survival, TimeTolerance ties)
        implements Serializable {
    /** The steps over some risk sets, before which the product is {@code start}. */
    public static SurvivalSteps of(double start, AtRisk sets, TimeTolerance ties) {
        int[] deaths = IntStream.range(sets.first(), sets.end())
                .filter(i -> sets.events()[i] > 0)
                .toArray();
        double[] survival = new double[deaths.length];
        for (int j = 0; j < deaths.length; j++) {
            survival[j] =
                    (j == 0 ? start : survival[j - 1]) * (1 - sets.events()[deaths[j]] / sets.atRisk()[deaths[j]]);
        }
        return new SurvivalSteps(start, Vectors.select(sets.time(), deaths), survival, ties);
    }

    /** S(t), with the deaths at t. */
    public double at(double time) {
        return afterAll(death -> !ties.before(time, death));
    }

    /** S(t−), without them. */
    public double before(double time) {
        return afterAll(death -> ties.before(death, time));
    }

    /** S after the last of the times. */
    public double last() {
        return afterAll(death -> true);
    }

    /** S after the times that have passed, which are found by bisection. */
    private double afterAll(DoublePredicate passed) {
        int low = 0;
        int high = times.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (passed.test(times[middle])) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? start : survival[low - 1];
    }
}
