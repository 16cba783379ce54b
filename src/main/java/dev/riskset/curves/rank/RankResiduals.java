package dev.riskset.curves.rank;

import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;

/**
 * What each mark of a run adds to the vectors U of some weighted tests. A row's marks add up to its score residual (Lin
 * and Wei, 1989), with Breslow's handling of ties. For the log-rank test, the robust score test of R's {@code coxph} is
 * built on the same residuals.
 *
 * <p>With w a test's weight and π a group's share of the risk set, let B = Σ wπd/n over the event times so far. For
 * each group but its own, a row's residual is B(exit) − B(entry), less wπ at its event if it has one, all times the
 * row's weight. For its own group it is minus the sum of these. A vector holds the groups of the first test, then those
 * of the next.
 */
final class RankResiduals {
    private final Run run;
    private final int groups;
    private final int[] groupOfLane;
    private final AtRisk sets;
    private final int[] indices;
    /** wπ at each time; empty where there is no event. */
    private final double[][] shares;

    private final int width;

    /**
     * {@code lanes} are those of the groups compared. For every lane, {@code later} has the exits and entries after the
     * run.
     */
    RankResiduals(Run run, int[] lanes, List<AtRisk.Flow> later, Pooled before, List<RankTest> tests) {
        this.run = run;
        groups = lanes.length;
        width = groups * tests.size();
        groupOfLane = new int[later.size()];
        IntStream.range(0, groups).forEach(g -> groupOfLane[lanes[g]] = g);
        sets = RankWalk.pooledSets(run, lanes, later);
        indices = sets.indices(run);
        shares = atRisk(Arrays.stream(lanes).mapToObj(later::get).toList());
        Pooled pooled = before;
        for (int i = sets.first(); i < sets.end(); i++) {
            double n = sets.atRisk()[i];
            double d = sets.events()[i];
            if (d > 0) {
                Pooled.Step step = new Pooled.Step(pooled, pooled.step(n, d), n, d, Double.NaN);
                double[] own = shares[i];
                shares[i] = tests.stream()
                        .map(test -> test.event().apply(step) / n)
                        .flatMapToDouble(weight -> Arrays.stream(own).map(size -> weight * size))
                        .toArray();
                pooled = step.after();
            }
        }
    }

    /** Each group's risk set at the event times, summed backward as in {@link AtRisk}. */
    private double[][] atRisk(List<AtRisk.Flow> later) {
        double[] exits = later.stream().mapToDouble(AtRisk.Flow::exits).toArray();
        double[] entries = later.stream().mapToDouble(AtRisk.Flow::entries).toArray();
        double[][] atRisk = new double[sets.end()][0];
        for (int e = run.size() - 1; e >= 0; e--) {
            (run.kind(e) == Marks.ENTRY ? entries : exits)[groupOfLane[run.lane(e)]] += run.weight(e);
            if ((e == 0 || indices[e - 1] != indices[e]) && sets.events()[indices[e]] > 0) {
                atRisk[indices[e]] = IntStream.range(0, groups)
                        .mapToDouble(g -> AtRisk.staying(exits[g], entries[g]))
                        .toArray();
            }
        }
        return atRisk;
    }

    /** What the run adds to B. */
    double[] total() {
        double[] sums = new double[width];
        IntStream.range(sets.first(), sets.end()).forEach(i -> advance(sums, i));
        return sums;
    }

    /** Gives each mark's residual and cluster to an action, from B before the run. */
    void forEach(double[] before, ObjLongConsumer<double[]> action) {
        double[] sums = before.clone();
        for (int e = 0; e < run.size(); e++) {
            int i = indices[e];
            if (e == 0 || i != indices[e - 1]) {
                advance(sums, i);
            }
            double weight = run.kind(e) == Marks.ENTRY ? -run.weight(e) : run.weight(e);
            int own = groupOfLane[run.lane(e)];
            double[] residual = new double[width];
            for (int j = 0; j < width; j++) {
                if (j % groups != own) {
                    residual[j] = weight * (sums[j] - (run.kind(e) == Marks.EVENT ? shares[i][j] : 0));
                    residual[j - j % groups + own] -= residual[j];
                }
            }
            action.accept(residual, (long) run.payload(0, e));
        }
    }

    private void advance(double[] sums, int i) {
        for (int j = 0; j < shares[i].length; j++) {
            sums[j] += shares[i][j] * sets.events()[i] / sets.atRisk()[i];
        }
    }
}
