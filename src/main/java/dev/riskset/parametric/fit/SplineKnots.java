package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.regression.design.Quantiles;
import dev.riskset.regression.design.VaryingEffect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Places the knots of a Royston-Parmar spline from the data.
 *
 * @param sampling whether the weights are sampling weights, which are then scaled to average 1 over the events
 */
@Internal
public record SplineKnots(FollowUp followUp, boolean sampling) {
    /** The df + 1 times whose logs are the quantiles 0, 1/df, …, 1 of the log event times. */
    public double[] place(int df, Passes passes) {
        return quantiles(
                passes,
                IntStream.rangeClosed(0, df).mapToDouble(j -> (double) j / df).toArray());
    }

    /** For each varying effect: the baseline's boundaries, and between them the quantiles 1/df, … for its own df. */
    public List<VaryingSpline.Knots> place(List<VaryingEffect> effects, double[] baseline, Passes passes) {
        double[] shares = effects.stream()
                .flatMapToDouble(effect -> IntStream.range(1, effect.df()).mapToDouble(j -> (double) j / effect.df()))
                .toArray();
        double[] inner = shares.length == 0 ? shares : quantiles(passes, shares);
        List<VaryingSpline.Knots> placed = new ArrayList<>();
        int next = 0;
        for (VaryingEffect effect : effects) {
            double[] times = {baseline[0], baseline[baseline.length - 1]};
            placed.add(new VaryingSpline.Knots(
                    effect.name(),
                    ArrayUtils.insert(1, times, Arrays.copyOfRange(inner, next, next + effect.df() - 1))));
            next += effect.df() - 1;
        }
        return placed;
    }

    /** Interpolating geometrically, in place of taking logs, leaves a knot at an event time exact. */
    private double[] quantiles(Passes passes, double[] shares) {
        FollowUp columns = followUp;
        return new Quantiles(followUp.weight(), Block.ABSENT, sampling)
                .of(
                        passes,
                        rows -> eventTimes(columns, rows),
                        (lower, upper, share) -> lower * Math.pow(upper / lower, share),
                        shares);
    }

    /** NaN for a censoring. */
    private static double[] eventTimes(FollowUp followUp, Block rows) {
        double[] times = followUp.midpoints(rows).clone();
        double[] events = followUp.events(rows);
        for (int i = 0; i < times.length; i++) {
            times[i] = events[i] == 1 ? times[i] : Double.NaN;
        }
        return times;
    }
}
