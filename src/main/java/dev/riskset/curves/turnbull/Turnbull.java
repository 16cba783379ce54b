package dev.riskset.curves.turnbull;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The estimate of Turnbull (1976) for interval-censored times. It maximises l = Σ w·log P over the observed intervals,
 * where w is an interval's weight and P the sum of the probabilities p of the {@link InnermostIntervals} within it.
 *
 * <p>Self-consistency (EM) steps alone take millions of rounds to bring a p to 0. They alternate here with iterative
 * convex minorant steps, which reach 0 exactly: the hybrid of Wellner and Zhan (1997). A round is linear in the data.
 */
@Internal
public final class Turnbull {
    private static final int MOST_ROUNDS = 20_000;
    private static final double SETTLED = 1e-12;

    /**
     * The estimate on the innermost intervals (lower, upper].
     *
     * @param cumulative the distribution function before each innermost interval, and at the end 1
     * @param size the total weight
     */
    public record Estimate(
            double[] lower, double[] upper, double[] cumulative, double size, double logLikelihood, boolean converged)
            implements Serializable {
        /** The probability of the jth innermost interval. */
        public double probability(int j) {
            return cumulative[j + 1] - cumulative[j];
        }

        /** Survival just after the jth innermost interval. */
        public double survivalAfter(int j) {
            return 1 - cumulative[j + 1];
        }
    }

    private final InnermostIntervals support;
    private final double[] weight;
    private final double total;
    private double[] cumulative;

    private Turnbull(CensoringIntervals observed) {
        support = InnermostIntervals.of(observed);
        weight = IntStream.range(0, observed.size())
                .mapToDouble(observed::weight)
                .toArray();
        total = Arrays.stream(weight).sum();
        cumulative = IntStream.rangeClosed(0, support.size())
                .mapToDouble(j -> (double) j / support.size())
                .toArray();
    }

    public static Estimate estimate(CensoringIntervals observed) {
        return new Turnbull(observed).solve();
    }

    private Estimate solve() {
        double change = 1;
        for (int round = 0; round < MOST_ROUNDS && change > SETTLED; round++) {
            double[] before = cumulative;
            convexMinorantStep();
            selfConsistencyStep();
            change = IntStream.range(0, before.length)
                    .mapToDouble(j -> Math.abs(cumulative[j] - before[j]))
                    .max()
                    .orElse(0);
        }
        double logLikelihood = IntStream.range(0, weight.length)
                .mapToDouble(i -> weight[i] * Math.log(mass(cumulative, i)))
                .sum();
        return new Estimate(support.lower(), support.upper(), cumulative, total, logLikelihood, change <= SETTLED);
    }

    /** P: the probability of an observed interval. */
    private double mass(double[] distribution, int observation) {
        return distribution[support.end()[observation]] - distribution[support.first()[observation]];
    }

    /** Multiplies each p by Σ w/P over the observed intervals that hold it, and rescales them to sum to 1. */
    private void selfConsistencyStep() {
        double[] jumps = new double[cumulative.length];
        for (int i = 0; i < weight.length; i++) {
            double share = weight[i] / mass(cumulative, i);
            jumps[support.first()[i]] += share;
            jumps[support.end()[i]] -= share;
        }
        double[] next = new double[cumulative.length];
        double claim = 0;
        for (int j = 0; j < support.size(); j++) {
            claim += jumps[j];
            next[j + 1] = next[j] + (cumulative[j + 1] - cumulative[j]) * claim;
        }
        double sum = next[support.size()];
        cumulative = Arrays.stream(next).map(part -> part / sum).toArray();
    }

    /**
     * A Newton step in the distribution function, with only the Hessian's diagonal. It is projected onto increasing
     * functions, and halved until l rises.
     */
    private void convexMinorantStep() {
        double[] slope = new double[cumulative.length];
        double[] curvature = new double[cumulative.length];
        for (int i = 0; i < weight.length; i++) {
            double mass = mass(cumulative, i);
            slope[support.end()[i]] += weight[i] / mass;
            slope[support.first()[i]] -= weight[i] / mass;
            curvature[support.end()[i]] += weight[i] / (mass * mass);
            curvature[support.first()[i]] += weight[i] / (mass * mass);
        }
        double[] target = new double[cumulative.length];
        Arrays.setAll(target, j -> cumulative[j] + slope[j] / curvature[j]);
        double[] trial = increasing(target, curvature);
        for (int halvings = 0; halvings < 10; halvings++) {
            if (gain(trial) > 0) {
                cumulative = trial;
                return;
            }
            Arrays.setAll(trial, j -> (trial[j] + cumulative[j]) / 2);
        }
    }

    /**
     * The rise in l. It is summed from the changes in P, which stay accurate when the two values of l agree to all
     * digits.
     */
    private double gain(double[] trial) {
        double[] change = new double[trial.length];
        Arrays.setAll(change, j -> trial[j] - cumulative[j]);
        double gain = 0;
        for (int i = 0; i < weight.length; i++) {
            gain += mass(trial, i) > 0
                    ? weight[i] * Math.log1p(mass(change, i) / mass(cumulative, i))
                    : Double.NEGATIVE_INFINITY;
        }
        return gain;
    }

    /** The weighted isotonic regression of the inner values, by pooling adjacent violators; the ends stay 0 and 1. */
    private static double[] increasing(double[] values, double[] weights) {
        int last = values.length - 1;
        double[] mean = new double[last];
        double[] mass = new double[last];
        int[] start = new int[last + 1];
        int pools = 0;
        for (int j = 1; j < last; j++) {
            mean[pools] = values[j];
            mass[pools] = weights[j];
            start[pools] = j;
            for (; pools > 0 && mean[pools - 1] >= mean[pools]; pools--) {
                mass[pools - 1] += mass[pools];
                mean[pools - 1] += (mean[pools] - mean[pools - 1]) * mass[pools] / mass[pools - 1];
            }
            pools++;
        }
        start[pools] = last;
        double[] fitted = new double[values.length];
        for (int pool = 0; pool < pools; pool++) {
            Arrays.fill(fitted, start[pool], start[pool + 1], Math.max(0, Math.min(1, mean[pool])));
        }
        fitted[last] = 1;
        return fitted;
    }
}
