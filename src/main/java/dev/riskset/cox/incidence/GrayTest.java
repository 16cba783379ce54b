package dev.riskset.cox.incidence;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gray's (1988) test that all groups have the same cumulative incidence of one cause, as R's {@code cmprsk::cuminc}
 * computes it. The statistic is U′C⁻¹U without the last group, where U and C are summed over strata and event times.
 *
 * <p>At a time, group g has n_g at risk, d_g events of the cause and e_g of others. S_g is its all-cause survival and
 * F_g its incidence, and ⁻ means just before. With d = Σ d_g, and g, l and k running over the groups,
 *
 * <pre>
 * h_g = n_g/S_g⁻      H = Σ h_g      Q_g = h_g·(1 − F_g⁻)
 * F₀ rises by d/H     L = (1 − F₀⁻)^ρ
 *
 * U_g  = Σ L·(d_g − d·Q_g/ΣQ)
 * a_gk = L·h_g·([g = k] − h_k/H), or 0 if d = 0
 * c_gk = Σ a_gk·d/(H·(1 − F₀⁻)) over later times
 * b_k  = (1 − F₀)/S_k, or 0 if S_k = 0
 * A_gk = a_gk + (1 − b_k)·c_gk
 * C_gl = Σ Σ_k [A_gk·A_lk·T(d, H·S_k⁻)/(H·h_k) + b_k²·c_gk·c_lk·T(e_k, n_k)/h_k²]
 * </pre>
 *
 * <p>T corrects for ties: see {@link #corrected}. The running sums hold log S_g, then F_g, then F₀, and then the terms
 * of c_gk.
 */
@Internal
public record GrayTest(int groups, int cause, double rho) implements Serializable {
    /** U and C for each value of the first so many columns of a timeline's series, whose others are strata. */
    public Map<Key, Sums> sums(Timeline timeline, int byColumns, Fn<Run, List<CauseCounts.Time>> times) {
        int length = 2 * groups + 1 + groups * groups;
        Carry<double[]> offsets = DependentSums.offsets(timeline, times, length, 3, this::increments);
        return timeline.summarize(byColumns, run -> sums(times.apply(run), offsets.before(run), offsets.after(run)));
    }

    /** h_g of each group. */
    private double[] scaledRisk(CauseCounts.Time time, double[] before) {
        return IntStream.range(0, groups)
                .mapToDouble(g -> time.atRisk()[g] > 0 ? time.atRisk()[g] / Math.exp(before[g]) : 0)
                .toArray();
    }

    private double events(CauseCounts.Time time) {
        return Stream.of(time.events()).mapToDouble(byCause -> byCause[cause]).sum();
    }

    /** a_gk, where {@code total} is H and {@code weight} is L. */
    private double contrast(double[] h, double total, double weight, int g, int k) {
        return weight * h[g] * ((g == k ? 1 : 0) - h[k] / total);
    }

    private double[] increments(CauseCounts.Time time, double[] before) {
        double[] change = new double[before.length];
        double[] h = scaledRisk(time, before);
        double total = Vectors.sum(h);
        double d = events(time);
        double left = 1 - before[2 * groups];
        change[2 * groups] = d / total;
        for (int g = 0; g < groups; g++) {
            change[g] = Math.log(time.surviving(g));
            change[groups + g] = h[g] > 0 ? time.events()[g][cause] / h[g] : 0;
            for (int k = 0; k < groups && d > 0; k++) {
                change[2 * groups + 1 + g * groups + k] =
                        contrast(h, total, Math.pow(left, rho), g, k) * d / (total * left);
            }
        }
        return change;
    }

    private Sums sums(List<CauseCounts.Time> times, double[] offset, double[] later) {
        double[] state = offset.clone();
        List<double[]> changes = new ArrayList<>();
        double[] remaining = later.clone();
        for (CauseCounts.Time time : times) {
            changes.add(increments(time, state));
            Vectors.add(state, changes.get(changes.size() - 1));
            Vectors.add(remaining, changes.get(changes.size() - 1));
        }
        Sums sums = Sums.zeros(groups * (1 + groups));
        double[] before = offset;
        for (int i = 0; i < times.size(); i++) {
            double[] after = Vectors.plus(before, changes.get(i));
            remaining = Vectors.minus(remaining, changes.get(i));
            add(times.get(i), before, after, remaining, sums);
            before = after;
        }
        return sums;
    }

    /** Adds one time's terms of U and C. {@code remaining} holds what later times add to the running sums. */
    private void add(CauseCounts.Time time, double[] before, double[] after, double[] remaining, Sums sums) {
        double[] h = scaledRisk(time, before);
        double total = Vectors.sum(h);
        double d = events(time);
        double weight = Math.pow(1 - before[2 * groups], rho);
        double[] q = IntStream.range(0, groups)
                .mapToDouble(g -> h[g] * (1 - before[groups + g]))
                .toArray();
        for (int k = 0; k < groups; k++) {
            if (h[k] == 0) {
                continue;
            }
            sums.add(k, d > 0 ? weight * (time.events()[k][cause] - d * q[k] / Vectors.sum(q)) : 0);
            double b = after[k] == Double.NEGATIVE_INFINITY ? 0 : (1 - after[2 * groups]) / Math.exp(after[k]);
            double own = corrected(d, total * Math.exp(before[k])) / (total * h[k]);
            double others =
                    b * b * corrected(time.allEvents(k) - time.events()[k][cause], time.atRisk()[k]) / (h[k] * h[k]);
            double[] c = new double[groups];
            double[] a = new double[groups];
            for (int g = 0; g < groups; g++) {
                c[g] = remaining[2 * groups + 1 + g * groups + k];
                a[g] = (d > 0 ? contrast(h, total, weight, g, k) : 0) + (1 - b) * c[g];
            }
            for (int at = 0; at < groups * groups; at++) {
                sums.add(groups + at, own * a[at / groups] * a[at % groups] + others * c[at / groups] * c[at % groups]);
            }
        }
    }

    /** T(j, N) = j·(N − j)/(N − 1) for j events among N, or j if j ≤ 1. */
    private static double corrected(double events, double atRisk) {
        return events <= 1 ? events : events * (atRisk - events) / (atRisk - 1);
    }

    /** The test among the groups present, of so many in all; NaN if its covariance is singular. */
    public static ChiSquare test(Sums sums, int groups, int[] present) {
        int[] used = Arrays.copyOf(present, present.length - 1);
        double[][] covariance = Arrays.stream(used)
                .mapToObj(g -> Arrays.stream(used)
                        .mapToDouble(l -> sums.get(groups + g * groups + l))
                        .toArray())
                .toArray(double[][]::new);
        return new ChiSquare(Matrices.inverseForm(covariance, Vectors.select(sums.values(), used)), used.length);
    }
}
