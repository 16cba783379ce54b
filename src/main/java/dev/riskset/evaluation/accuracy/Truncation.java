package dev.riskset.evaluation.accuracy;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.order.Marks;
import java.io.Serializable;
import java.util.stream.Stream;

/**
 * Ends the follow-up of marks at their horizon. Those that outlast it count as censored at the latest time of the data.
 *
 * @param spread over how many times, from the latest on, those are dealt, and with them the censorings at the latest
 *     time. They can be most of a cohort, and a timeline keeps all the marks of one time in one task. Their order
 *     changes no score
 */
record Truncation(TimeTolerance ties, int spread) implements Serializable {
    /** Whether a time is after a horizon. */
    boolean isBeyond(double time, double horizon) {
        return ties.before(horizon, time);
    }

    Block apply(Block marks) {
        Factor series = marks.factor(Marks.KEY);
        double[] horizons =
                Stream.of(series.levels()).mapToDouble(Predictions::horizonOf).toArray();
        double[] time = marks.numbers(Marks.TIME).clone();
        double[] kind = marks.numbers(Marks.KIND).clone();
        // A power of two keeps days whole, which saves bytes in a shuffle.
        double step = Math.scalb(1.0, Math.getExponent(ties.latest()) - 10);
        for (int i = 0; i < time.length; i++) {
            if (isBeyond(time[i], horizons[series.codes()[i]])
                    || (time[i] == ties.latest() && kind[i] == Predictions.CENSORED)) {
                time[i] = ties.latest() + i % spread * step;
                kind[i] = Predictions.CENSORED;
            }
        }
        return Marks.of(time, kind, marks.numbers(Marks.WEIGHT), series, marks.numbers(Marks.PAYLOAD));
    }
}
