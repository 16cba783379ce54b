package dev.riskset.registry.relative;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The log-rank type test that groups have the same net survival (Grafféo, Castell, Belot and Giorgi 2016).
 *
 * <p>In one interval and stratum, with Pohar Perme's weights W, group g has the excess deaths N = Σ W at the deaths −
 * Σ∫λW, their variance Q = Σ W² at the deaths, and the share r of the weighted person-years Σ∫W. Summed over the
 * intervals and strata with exposure, and over all groups l,
 *
 * <pre>
 * U(g)    = Σ [N(g) − r(g)·ΣN(l)]
 * V(g, h) = Σ Q(l)·(δ(g, l) − r(g))·(δ(h, l) − r(h))
 * </pre>
 *
 * <p>R's {@code relsurv::rs.diff} works in continuous time, so agrees more closely the shorter the intervals are.
 */
@Internal
public final class NetLogRank {
    private final double[] score;
    private final double[][] covariance;

    public NetLogRank(int groups) {
        score = new double[groups];
        covariance = new double[groups][groups];
    }

    /** Adds a stratum, given the sums of the groups that have patients in it, by their index. */
    public void add(Map<Integer, RelativeSums> stratum) {
        int[] groups = stratum.keySet().stream().mapToInt(Integer::intValue).toArray();
        List<RelativeSums> sums = List.copyOf(stratum.values());
        for (int k = 0; k < sums.get(0).intervals(); k++) {
            int interval = k;
            IntFunction<double[]> measure = which ->
                    sums.stream().mapToDouble(own -> own.get(interval, which)).toArray();
            double[] excess = measure.apply(RelativeSums.WEIGHTED_EVENTS);
            double[] expected = measure.apply(RelativeSums.WEIGHTED_EXPECTED);
            Arrays.setAll(excess, g -> excess[g] - expected[g]);
            add(
                    groups,
                    excess,
                    measure.apply(RelativeSums.SQUARED_WEIGHTS),
                    measure.apply(RelativeSums.WEIGHTED_EXPOSURE));
        }
    }

    /** Multiplied out, an interval adds δ(g, h)·Q(g) − Q(g)·r(h) − Q(h)·r(g) + r(g)·r(h)·ΣQ to V(g, h). */
    private void add(int[] groups, double[] excess, double[] q, double[] years) {
        double allYears = Arrays.stream(years).sum();
        if (allYears == 0) {
            return;
        }
        double allExcess = Arrays.stream(excess).sum();
        double allQ = Arrays.stream(q).sum();
        double[] r = Arrays.stream(years).map(own -> own / allYears).toArray();
        for (int g = 0; g < groups.length; g++) {
            score[groups[g]] += excess[g] - r[g] * allExcess;
            for (int h = 0; h < groups.length; h++) {
                covariance[groups[g]][groups[h]] +=
                        (g == h ? q[g] : 0) - (q[g] * r[h] + q[h] * r[g]) + r[g] * r[h] * allQ;
            }
        }
    }

    /** U(g), which is positive if the group has more than its share of the excess deaths. */
    public double score(int group) {
        return score[group];
    }

    /** V(g, g). */
    public double variance(int group) {
        return covariance[group][group];
    }

    /** U′V⁻U, on as many degrees of freedom as V has rank. */
    public ChiSquare statistic() {
        return ChiSquare.of(score, covariance);
    }
}
