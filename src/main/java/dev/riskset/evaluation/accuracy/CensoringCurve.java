package dev.riskset.evaluation.accuracy;

import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Kaplan-Meier curve G of the censorings: the product of r/(r + c) over the times at which c are censored and r exit
 * later. Events at that time are in neither, since they have already left.
 *
 * @param exits the weight of other runs
 * @param factors the factors of G from other runs
 */
record CensoringCurve(Carry<Double> exits, Carry<Double> factors) implements Serializable {
    static CensoringCurve of(Timeline timeline) {
        Carry<Double> exits = timeline.carry(
                0.0,
                run -> IntStream.range(0, run.size()).mapToDouble(run::weight).sum(),
                Double::sum);
        return new CensoringCurve(
                exits, timeline.carry(1.0, run -> along(run, exits.after(run), 1)[run.size()], (a, b) -> a * b));
    }

    /** G just before the time of each entry, and then after the last. */
    double[] before(Run run) {
        return along(run, exits.after(run), factors.before(run));
    }

    private static double[] along(Run run, double laterRuns, double start) {
        double[] curve = new double[run.size() + 1];
        Arrays.fill(curve, 1);
        double later = laterRuns;
        for (int to = run.size(), from; to > 0; to = from) {
            double censored = 0;
            double all = 0;
            for (from = to; from > 0 && run.time(from - 1) == run.time(to - 1); from--) {
                all += run.weight(from - 1);
                censored += run.kind(from - 1) == Predictions.CENSORED ? run.weight(from - 1) : 0;
            }
            curve[to] = censored == 0 ? 1 : later / (later + censored);
            later += all;
        }
        curve[0] = start;
        for (int entry = 1; entry < curve.length; entry++) {
            curve[entry] *= curve[entry - 1];
        }
        return curve;
    }
}
