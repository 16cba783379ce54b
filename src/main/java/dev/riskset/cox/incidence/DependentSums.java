package dev.riskset.cox.incidence;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.List;

/**
 * Running sums over a timeline in which what a time adds depends on other sums before it, as incidence depends on
 * survival. Each round finds, for one more level of that dependence, the sums with which every run begins.
 */
@Internal
public final class DependentSums {
    /** What a time adds, given the sums before it. */
    @FunctionalInterface
    public interface Step extends Serializable {
        double[] increments(CauseCounts.Time time, double[] before);
    }

    private DependentSums() {}

    public static Carry<double[]> offsets(
            Timeline timeline, Fn<Run, List<CauseCounts.Time>> times, int length, int levels, Step step) {
        Carry<double[]> offsets = Carry.none(new double[length]);
        for (int level = 0; level < levels; level++) {
            Carry<double[]> known = offsets;
            offsets = timeline.carry(
                    new double[length],
                    run -> {
                        double[] total = new double[length];
                        times.apply(run)
                                .forEach(time -> Vectors.add(
                                        total, step.increments(time, Vectors.plus(known.before(run), total))));
                        return total;
                    },
                    Vectors::plus);
        }
        return offsets;
    }
}
