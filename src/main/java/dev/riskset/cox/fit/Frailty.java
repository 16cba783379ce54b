package dev.riskset.cox.fit;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.cox.fit.FrailtySweeps.Point;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Anderson;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.Reparameterization;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A shared gamma frailty: group j adds uⱼ to its rows' log hazard, Lee &amp; Wang (13.5.1), and exp(uⱼ) has mean 1 and
 * variance 1/ν. The estimates maximise the penalised partial likelihood of Therneau, Grambsch and Pankratz (2003),
 * which {@link #penalized} states. R's {@code coxph} with a {@code frailty} term checks them.
 *
 * <p>Groups may number a million, so no matrix over them is formed. The estimates come from EM steps with Anderson's
 * acceleration, and the covariance from conjugate gradients, each step of which is one sweep.
 */
@Internal
public final class Frailty {
    private static final int MOST_GROUPS = 1_000_000;
    private static final int MOST_ROUNDS = 300;

    /**
     * A fit with frailties.
     *
     * @param statistic the likelihood ratio against the model without them
     * @param effects u, for the groups that {@code groups} numbers
     */
    public record Estimate(Fit fit, double variance, double statistic, LongIndex groups, double[] effects)
            implements Serializable {
        /** Half the tail of χ²₁, because a variance of 0 lies on the boundary of its range: Self and Liang (1987). */
        public double pValue() {
            return Tails.chiSquareAbove(statistic, 1) / 2;
        }

        /** exp(u) of the group with this identifier. */
        public double frailtyOf(long id) {
            return Math.exp(effects[groups.add(id)]);
        }
    }

    private final FrailtySweeps sweeps;
    private final Fit plain;
    private final Design design;
    private final int[] free;
    private final LongIndex groups = new LongIndex();
    private final double[] events;

    public Frailty(PartialLikelihood likelihood, Passes passes, Fit plain, int slot) {
        this.plain = plain;
        design = plain.design();
        free = plain.estimates().free();
        sweeps = new FrailtySweeps(likelihood, passes, design, free, slot, groups);
        FollowUp followUp = likelihood.layout().riskSets().followUp();
        SortedMap<Key, Sums> counts = passes.fold(
                        Keyed<Sums>::new,
                        (state, rows) -> Sums.addColumns(
                                state,
                                Factor.ofNumbers(rows.numbers(slot)),
                                Vectors.times(followUp.weights(rows), followUp.events(rows))))
                .sorted();
        InputException.check(
                counts.size() <= MOST_GROUPS,
                "frailty has over " + Words.count(MOST_GROUPS, "group") + "; use cluster instead");
        counts.keySet().forEach(key -> groups.add(((Number) requireNonNull(key.get(0))).longValue()));
        events = counts.values().stream().mapToDouble(sums -> sums.get(0)).toArray();
    }

    public Estimate estimate() {
        Point point = sweeps.at(plain.maximum().parameters(), new double[events.length]);
        double variance = variance(point);
        if (variance == 0 || !plain.maximum().converged()) {
            return new Estimate(
                    plain.withFurtherParameter(),
                    0,
                    plain.maximum().converged() ? 0 : Double.NaN,
                    groups,
                    point.effects());
        }
        Anderson accelerator = new Anderson();
        double[] errors = IntStream.range(0, free.length)
                .mapToDouble(j -> 1 / Math.sqrt(plain.maximum().evaluation().information()[free[j]][free[j]]))
                .toArray();
        double best = Double.NEGATIVE_INFINITY;
        double change = 1;
        int round = 0;
        for (; round < MOST_ROUNDS && change > 1e-9; round++) {
            variance = variance(point);
            double value = penalized(point, variance);
            if (!(value >= best - 1e-9 * (1 + Math.abs(value)))) {
                accelerator.restart();
            }
            best = value;
            double[] here = scaled(point.coefficients(), point.effects(), errors);
            double[] there = scaled(newtonStep(point), effects(point, variance), errors);
            change = IntStream.range(0, here.length)
                    .mapToDouble(j -> Math.abs(there[j] - here[j]))
                    .max()
                    .orElse(0);
            double[] next = accelerator.next(here, there);
            double[] coefficients = new double[design.size()];
            IntStream.range(0, free.length).forEach(j -> coefficients[free[j]] = next[j] * errors[j]);
            point = sweeps.at(coefficients, Arrays.copyOfRange(next, free.length, next.length));
        }
        variance = variance(point);
        double reached = penalized(point, variance);
        Maximum maximum = new Maximum(
                point.coefficients(),
                new Evaluation(reached, new double[design.size()], sweeps.information(point, variance)),
                round,
                change <= 1e-9 ? Maximum.Stop.CONVERGED : Maximum.Stop.ITERATION_LIMIT,
                plain.maximum().infinite());
        Fit fit = Fit.of(
                design,
                maximum,
                free,
                Reparameterization.ofSlopes(design, point.coefficients(), free),
                Optional::empty,
                plain.remarks());
        return new Estimate(
                fit.withFurtherParameter(),
                variance,
                ChiSquare.likelihoodRatio(fit.reached(), plain.reached(), 1).statistic(),
                groups,
                point.effects());
    }

    private double[] scaled(double[] coefficients, double[] effects, double[] errors) {
        return DoubleStream.concat(
                        IntStream.range(0, free.length).mapToDouble(j -> coefficients[free[j]] / errors[j]),
                        Arrays.stream(effects))
                .toArray();
    }

    private double[] newtonStep(Point point) {
        Evaluation own = point.evaluation().select(free);
        double[] step = Matrices.solve(own.information(), own.score()).orElse(new double[free.length]);
        double[] next = point.coefficients().clone();
        // Only half a step, since the effects move at the same time and correct the same error.
        IntStream.range(0, free.length).forEach(j -> next[free[j]] += step[j] / 2);
        return next;
    }

    /**
     * The logs of the posterior means (ν + d)/(ν + H), for a group with d events and H {@link #expected}. The means are
     * scaled to average 1, as they do at the maximum.
     */
    private double[] effects(Point point, double variance) {
        double[] means = IntStream.range(0, events.length)
                .mapToDouble(g -> (1 + variance * events[g]) / (1 + variance * expected(point, g)))
                .toArray();
        double mean = Vectors.sum(means) / means.length;
        return Arrays.stream(means).map(each -> Math.log(each / mean)).toArray();
    }

    /** A group's expected events if its frailty were 1. */
    private static double expected(Point point, int group) {
        return point.cumhaz()[group] * Math.exp(-point.effects()[group]);
    }

    /**
     * The 1/ν that is best for this baseline hazard. It solves Σ [ψ(ν + d) − ψ(ν) − log(1 + H/ν) + (H − d)/(ν + H)] = 0
     * over the groups, ψ being the digamma function. It is 0 if there is no root with |log ν| &lt; 12.
     */
    private double variance(Point point) {
        double[] expected = IntStream.range(0, events.length)
                .mapToDouble(g -> expected(point, g))
                .toArray();
        DoubleUnaryOperator slope = logNu -> {
            double nu = Math.exp(logNu);
            return nu
                    * IntStream.range(0, events.length)
                            .mapToDouble(g -> Digamma.value(nu + events[g])
                                    - Digamma.value(nu)
                                    - Math.log1p(expected[g] / nu)
                                    + (expected[g] - events[g]) / (nu + expected[g]))
                            .sum();
        };
        return slope.applyAsDouble(12) >= 0 || slope.applyAsDouble(-12) <= 0
                ? 0
                : Math.exp(-new BrentSolver(1e-13, 1e-13, 0).solve(1000, slope::applyAsDouble, -12, 12));
    }

    /**
     * l + Σ [ν(u − exp u + 1) + d + ν·log ν − (ν + d)·log(ν + d) + log Γ(ν + d) − log Γ(ν)], where l is the log partial
     * likelihood and the sum is over groups, with d events each.
     */
    private double penalized(Point point, double variance) {
        double nu = 1 / variance;
        return point.evaluation().logLikelihood()
                + (variance == 0
                        ? 0
                        : IntStream.range(0, events.length)
                                .mapToDouble(g -> nu * (point.effects()[g] - Math.expm1(point.effects()[g]))
                                        + events[g]
                                        - nu * Math.log1p(events[g] / nu)
                                        - events[g] * Math.log(nu + events[g])
                                        + LogGamma.value(nu + events[g])
                                        - LogGamma.value(nu))
                                .sum());
    }
}
