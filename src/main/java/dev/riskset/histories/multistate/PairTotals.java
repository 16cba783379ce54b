package dev.riskset.histories.multistate;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.FollowUp;
import java.util.List;

/** The weighted totals of a group's rows that are in one state and lead to one, which may be the same. */
@Internal
public final class PairTotals implements Mergeable<PairTotals> {
    private final TimeTolerance tolerance;
    private double weight;
    private double endings;
    private double exposure;
    private double lastExit;
    private double leastWeight = Double.POSITIVE_INFINITY;

    /** The first time from the landmark on at which a row is under observation, and the weight of such rows. */
    private double firstSeen = Double.POSITIVE_INFINITY;

    private double firstWeight;

    private PairTotals(TimeTolerance tolerance) {
        this.tolerance = tolerance;
    }

    /** Adds checked rows to the totals of their group and pair of states. */
    public static void add(Keyed<PairTotals> totals, Biographies.Rules rules, double landmark, Block rows) {
        FollowUp followUp = rules.columns().followUp();
        Factor pairs = rules.columns().pairsByGroup(rows);
        List<PairTotals> byCode = totals.of(pairs, () -> new PairTotals(rules.tolerance()));
        double[] entry = rows.numbers(followUp.entry());
        double[] time = rows.numbers(followUp.time());
        double[] weight = followUp.weights(rows);
        double[] last = rows.numbers(rules.columns().last());
        for (int i = 0; i < time.length; i++) {
            PairTotals own = byCode.get(pairs.codes()[i]);
            own.weight += weight[i];
            own.endings += weight[i] * last[i];
            own.exposure += weight[i] * (time[i] - entry[i]);
            own.lastExit = Math.max(own.lastExit, time[i]);
            own.leastWeight = Math.min(own.leastWeight, weight[i]);
            if (own.tolerance.before(landmark, time[i])) {
                own.see(Math.max(landmark, entry[i]), weight[i]);
            }
        }
    }

    private void see(double time, double amount) {
        if (tolerance.before(time, firstSeen)) {
            firstSeen = time;
            firstWeight = amount;
        } else if (!tolerance.before(firstSeen, time)) {
            firstWeight += amount;
        }
    }

    @Override
    public void merge(PairTotals later) {
        weight += later.weight;
        endings += later.endings;
        exposure += later.exposure;
        lastExit = Math.max(lastExit, later.lastExit);
        leastWeight = Math.min(leastWeight, later.leastWeight);
        see(later.firstSeen, later.firstWeight);
    }

    /** Whether the second of a pair of states differs from the first. */
    public static boolean isTransition(Key pair) {
        return !pair.slice(0, 1).equals(pair.slice(1, 2));
    }

    /** Of all the rows. */
    public double weight() {
        return weight;
    }

    /** The weight of those that are their person's last. */
    public double endings() {
        return endings;
    }

    public double exposure() {
        return exposure;
    }

    double lastExit() {
        return lastExit;
    }

    double leastWeight() {
        return leastWeight;
    }

    double firstSeen() {
        return firstSeen;
    }

    /** The weight under observation at a time, which is no later than {@link #firstSeen}. */
    double weightSeenAt(double time) {
        return tolerance.before(time, firstSeen) ? 0 : firstWeight;
    }
}
