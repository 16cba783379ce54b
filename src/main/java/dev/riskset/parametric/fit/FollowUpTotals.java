package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;

/**
 * What a first pass learns of a group's follow-up, all weighted.
 *
 * @param events the rows that are not right-censored
 * @param timeAtRisk the sum of exit less entry
 * @param exitTimes the sum of the exit times
 */
@Internal
public record FollowUpTotals(double size, double events, double timeAtRisk, double exitTimes) implements Serializable {
    public static final int SUMS = 4;

    public static FollowUpTotals of(Sums totals) {
        return new FollowUpTotals(totals.get(0), totals.get(1), totals.get(2), totals.get(3));
    }

    /**
     * The four totals over one block, in the order of the components. An event within an interval counts at its middle.
     */
    public static double[] sums(FollowUp followUp, Block rows) {
        double[] weight = followUp.weights(rows);
        double[] time = followUp.midpoints(rows);
        double exits = Vectors.dot(weight, time);
        return new double[] {
            Vectors.sum(weight),
            Vectors.dot(weight, followUp.events(rows)),
            exits - (followUp.hasEntry() ? Vectors.dot(weight, rows.numbers(followUp.entry())) : 0),
            exits
        };
    }

    /**
     * The time at risk per event, which is the mean of the exponential that fits best: Lee &amp; Wang (7.2.17).
     */
    public double mean() {
        return timeAtRisk > 0 ? timeAtRisk / events : 1;
    }

    double typicalTime() {
        return exitTimes > 0 ? exitTimes / size : 1;
    }

    public boolean isUncensored() {
        return events >= size * (1 - 1e-14);
    }
}
