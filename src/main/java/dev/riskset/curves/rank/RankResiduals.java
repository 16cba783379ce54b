package dev.riskset.curves.rank;

import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;

/**
 * What each mark of a run adds to the vectors U of some weighted tests, which is its score residual (Lin and Wei, 1989) with
 * Breslow's handling of ties.
 *
 * <p>With W a test's weight and π a group's share of the risk set, let B = Σ Wπd/n up to a time. To each group but its own, a
 * row adds its weight times B(exit) − B(entry), less Wπ at its event. Its own group gets minus the sum of these. Vectors hold
 * the groups of one test after another.
 */
final class RankResiduals {
    private final Run run;
    private final int groups;
    private final int[] groupOfLane;
    private final AtRisk sets;
    private final int[] indices;
    /** Wπ at each time; empty where there is no event. */
    private final double[][] shares;

    private final int width;

    /** {@code lanes} are the groups' own, and {@code later} the flows of all lanes after the run. */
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

    /** Hands over each entry's residual and the cluster in its payload, given B before the run. */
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
