package dev.riskset.histories.pseudo;

import dev.riskset.cox.incidence.CauseCounts;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.List;

/** The {@link Influence} sums of the rows that exit within one run, by their time and fate. */
final class Exits implements Serializable {
    private final TimeTolerance ties;
    private final double[] time;

    /** Before each event time, and after the last. */
    private final double[][] sums;

    /** For each event time: the weight at risk, with the cause of interest, and with another. */
    private final double[][] counts;

    /** {@code start} holds the sums before the run. */
    Exits(List<CauseCounts.Time> times, double[] start, TimeTolerance ties) {
        this.ties = ties;
        time = times.stream().mapToDouble(CauseCounts.Time::time).toArray();
        counts = times.stream()
                .map(own -> new double[] {own.atRisk()[0], own.events()[0][0], own.events()[0][1]})
                .toArray(double[][]::new);
        sums = new double[time.length + 1][];
        sums[0] = start;
        for (int k = 0; k < time.length; k++) {
            sums[k + 1] = Vectors.plus(sums[k], Influence.increments(times.get(k), sums[k]));
        }
    }

    /** Those of a row that exits at a time. For a censored one they are those of all still at risk. */
    double[] at(double exit, int fate) {
        int reached = Vectors.countUpTo(time, exit + ties.tolerance(exit));
        if (fate == Jackknife.CENSORED) {
            return sums[reached];
        }
        int k = reached - 1;
        double[] own = counts[k];
        CauseCounts.Time then = new CauseCounts.Time(time[k], new double[] {own[0]}, new double[][] {{own[1], own[2]}});
        return Vectors.plus(sums[k], Influence.increments(then, sums[k], fate));
    }
}
