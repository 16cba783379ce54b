package dev.riskset.curves.rank;

import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.curves.productlimit.Crossing;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.numeric.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sums U and V of every weighted and score test over one run of some groups.
 *
 * <p>At an event time, n are at risk and d have the event, of whom n_g and d_g are in group g. A test of weight w has
 * U_g = Σ w(d_g − d·n_g/n) and, for g ≠ h, V_gh = −Σ c·n_g·n_h with c = w²d(n − d)/((n − 1)n²), or 0 if n ≤ 1. For two
 * groups and w = 1 these give Lee &amp; Wang (5.1.5) and (5.1.6).
 *
 * <p>In a score test each of the N rows has a score a, and U_g sums those of the N_g rows in group g. For g ≠ h, V_gh =
 * −N_g·N_h·Σa²/(N(N − 1)), which gives Lee &amp; Wang (5.1.3), (5.1.8) and (5.3.11). In both kinds each row of V sums
 * to 0.
 */
final class RankWalk {
    private final Run run;
    private final int[] groupOfLane;
    private final AtRisk sets;
    private final int[] indices;
    private final Pooled.Step[] steps;
    private final double[] sizes;
    private final double[] atRiskAfter;

    /**
     * {@code lanes} are those of the groups compared. For every lane, {@code later} has the exits and entries after the
     * run, and {@code whole} those of the whole stratum.
     */
    RankWalk(Run run, int[] lanes, List<AtRisk.Flow> later, List<AtRisk.Flow> whole, Pooled before) {
        this.run = run;
        groupOfLane = new int[later.size()];
        IntStream.range(0, lanes.length).forEach(g -> groupOfLane[lanes[g]] = g);
        sizes = Arrays.stream(lanes)
                .mapToDouble(lane -> whole.get(lane).exits())
                .toArray();
        atRiskAfter = Arrays.stream(lanes)
                .mapToDouble(lane ->
                        AtRisk.staying(later.get(lane).exits(), later.get(lane).entries()))
                .toArray();
        sets = pooledSets(run, lanes, later);
        indices = sets.indices(run);
        steps = new Pooled.Step[sets.end()];
        double size = Arrays.stream(sizes).sum();
        Pooled pooled = before;
        for (int i = sets.first(); i < sets.end(); i++) {
            steps[i] = new Pooled.Step(
                    pooled, pooled.step(sets.atRisk()[i], sets.events()[i]), sets.atRisk()[i], sets.events()[i], size);
            pooled = steps[i].after();
        }
    }

    static AtRisk pooledSets(Run run, int[] lanes, List<AtRisk.Flow> later) {
        return AtRisk.of(run, Arrays.stream(lanes).mapToObj(later::get).reduce(AtRisk.Flow.NONE, AtRisk.Flow::plus));
    }

    ContrastSums sums(List<RankTest> tests, boolean keepScores) {
        ContrastSums sums = new ContrastSums(sizes.length, tests.size());
        for (int e = 0; e < run.size(); e++) {
            if (run.kind(e) != Marks.ENTRY) {
                boolean event = run.kind(e) == Marks.EVENT;
                Pooled.Step step = steps[indices[e]];
                sums.size()[group(e)] += run.weight(e);
                sums.observed()[group(e)] += event ? run.weight(e) : 0;
                sums.rankSums()[group(e)] += run.weight(e) * (step.before().events() + (step.d() + 1) / 2);
                sums.note(event ? Double.POSITIVE_INFINITY : run.time(e), event ? run.time(e) : 0);
            }
        }
        for (int t = 0; t < tests.size(); t++) {
            RankTest test = tests.get(t);
            if (test.form() == RankTest.Form.WEIGHTED) {
                addWeighted(test, sums.tests().get(t));
            } else if (test.form().scoresRows()) {
                addScores(test, sums.tests().get(t), keepScores);
            }
        }
        return sums;
    }

    /**
     * Sums by parts: whenever one group's risk set changes, the change is multiplied by the running totals of wd/n and
     * of c. For K groups that costs K per mark, where the definition costs K² per event time.
     */
    private void addWeighted(RankTest test, TestSums sums) {
        double[] weight = new double[sets.end()];
        double[] hazardSoFar = new double[sets.end()];
        double[] varianceSoFar = new double[sets.end()];
        double hazard = 0;
        double variance = 0;
        for (int i = sets.first(); i < sets.end(); i++) {
            double n = sets.atRisk()[i];
            double d = sets.events()[i];
            if (d > 0) {
                weight[i] = test.event().apply(steps[i]);
                hazard += weight[i] * d / n;
                variance += n > 1 + Crossing.EQUAL ? weight[i] * weight[i] * d * (n - d) / ((n - 1) * n * n) : 0;
            }
            hazardSoFar[i] = hazard;
            varianceSoFar[i] = variance;
        }
        double[] atRisk = atRiskAfter.clone();
        Kernel.scalar().addScaled(-hazard, atRisk, sums.u, atRisk.length);
        sums.link(variance, atRisk);
        for (int e = run.size() - 1; e >= 0; e--) {
            int g = group(e);
            int i = indices[e];
            double change = run.kind(e) == Marks.ENTRY ? -run.weight(e) : run.weight(e);
            sums.u[g] += change * ((run.kind(e) == Marks.EVENT ? weight[i] : 0) - hazardSoFar[i]);
            Kernel.scalar().addScaled(change * varianceSoFar[i], atRisk, sums.links[g], atRisk.length);
            atRisk[g] += change;
        }
    }

    private void addScores(RankTest test, TestSums sums, boolean keepScores) {
        double squares = 0;
        for (int e = 0; e < run.size(); e++) {
            double score = (run.kind(e) == Marks.EVENT ? test.event() : test.censored()).apply(steps[indices[e]]);
            sums.u[group(e)] += run.weight(e) * score;
            squares += run.weight(e) * score * score;
            if (keepScores) {
                sums.scores.add(new double[] {score, run.weight(e)});
            }
        }
        double size = Arrays.stream(sizes).sum();
        sums.link(size > 1 ? squares / (size * (size - 1)) : 0, sizes);
    }

    private int group(int entry) {
        return groupOfLane[run.lane(entry)];
    }
}
