package dev.riskset.regression.penalty;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.fit.Estimates;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.Reparameterization;
import dev.riskset.regression.penalty.PathSolver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a group's path, cross-validates it and chooses λ. The paths of all folds share their passes. */
@Internal
public final class PathFitter {
    private static final int MOST_FOLDS = 100;

    /** The path without a fold, and that fold's loss c at each λ. The path of all rows has no losses. */
    private record Trial(List<Solution> path, double size, double[] losses) {}

    private final Penalty penalty;
    private final Design design;
    private final PathLikelihood likelihood;
    private final int[] free;
    private final boolean intercept;

    /** For a penalised term v, the number of covariate terms over that of the penalised ones; else 0. */
    private final double[] factors;

    private PathFitter(Penalty penalty, Design design, PathLikelihood likelihood) {
        this.penalty = penalty;
        this.design = design;
        this.likelihood = likelihood;
        free = likelihood.estimable();
        intercept = Vectors.contains(free, 0);
        List<Coefficient> terms = design.coefficients(intercept);
        int[] covariates = Arrays.stream(free).filter(j -> j > 0).toArray();
        int[] penalized = Arrays.stream(covariates)
                .filter(j -> !penalty.keep().contains(terms.get(j).entry()))
                .toArray();
        factors = new double[design.size()];
        for (int j : penalized) {
            factors[j] = (double) covariates.length / penalized.length;
        }
    }

    public static PenaltyPath fit(Penalty penalty, Design design, PathLikelihood likelihood) {
        return new PathFitter(penalty, design, likelihood).fit();
    }

    private PenaltyPath fit() {
        SortedMap<Key, Sums> folds = folds();
        PathSolver whole = solver(likelihood);
        double[] lambdas = penalty.lambdas(whole.removingAll());
        double saturated = folds.isEmpty() ? 0 : likelihood.saturated();
        List<Supplier<Trial>> tasks = new ArrayList<>();
        tasks.add(() -> new Trial(whole.along(lambdas), 0, new double[0]));
        folds.forEach((fold, size) -> tasks.add(() -> without(fold, size.get(0), lambdas, saturated)));
        List<Trial> trials = likelihood.passes().together(tasks);
        List<Solution> path = trials.get(0).path;
        List<PenaltyPath.Step> steps = IntStream.range(0, lambdas.length)
                .mapToObj(k -> step(k, lambdas[k], path.get(k), trials.subList(1, trials.size())))
                .toList();
        int chosen = choose(steps);
        boolean settled = trials.stream().flatMap(trial -> trial.path.stream()).allMatch(Solution::converged);
        return new PenaltyPath(steps, chosen, model(path.get(chosen), steps.get(chosen), settled));
    }

    private PathSolver solver(PathLikelihood rows) {
        return new PathSolver(rows, design, free, factors, penalty.alpha());
    }

    /** The size m of each fold. */
    private SortedMap<Key, Sums> folds() {
        int slot = penalty.fold();
        if (slot == Block.ABSENT) {
            return new TreeMap<>();
        }
        Fn<Block, double[]> sizes = likelihood.sizes();
        SortedMap<Key, Sums> folds = likelihood
                .passes()
                .<Keyed<Sums>>fold(Keyed::new, (state, rows) -> {
                    Sums.addColumns(state, rows.factor(slot), sizes.apply(rows));
                    InputException.check(
                            state.states().size() <= MOST_FOLDS,
                            "fold must have 2 to " + MOST_FOLDS + " values, but has more; use fewer folds");
                })
                .sorted();
        InputException.check(
                folds.size() >= 2 && folds.size() <= MOST_FOLDS,
                "fold must have 2 to " + MOST_FOLDS + " values, but has " + folds.size());
        folds.forEach((fold, size) ->
                InputException.check(size.get(0) > 0, "fold " + fold + " has no events; use fewer folds"));
        return folds;
    }

    /** c = [Dev(all rows) − Dev(the other rows)]/m at the other rows' estimates, where Dev = 2(saturated l − l). */
    private Trial without(Key fold, double size, double[] lambdas, double saturated) {
        PathLikelihood others = likelihood.over(new OtherRows(likelihood.passes(), penalty.fold(), fold));
        double gap = saturated - others.saturated();
        List<Solution> path = solver(others).along(lambdas);
        List<Double> losses = likelihood
                .passes()
                .together(path.stream()
                        .<Supplier<Double>>map(own -> () ->
                                2 * (gap - likelihood.slope(own.point()).logLikelihood() + own.logLikelihood()) / size)
                        .toList());
        return new Trial(path, size, losses.stream().mapToDouble(loss -> loss).toArray());
    }

    /** Over K folds the deviance is c̄ = Σmc/Σm, and its squared error Σm(c − c̄)²/((K − 1)Σm). */
    private PenaltyPath.Step step(int k, double lambda, Solution solution, List<Trial> folds) {
        double size = folds.stream().mapToDouble(Trial::size).sum();
        double mean =
                folds.stream().mapToDouble(fold -> fold.size * fold.losses[k]).sum() / size;
        double squares = folds.stream()
                .mapToDouble(fold -> fold.size * Math.pow(fold.losses[k] - mean, 2))
                .sum();
        double[] point = solution.point();
        double[] estimates = Reparameterization.ofSlopes(design, point, free).values();
        estimates[0] -= Vectors.dot(design.centres(), point);
        int nonzero = (int) Arrays.stream(point).skip(1).filter(b -> b != 0).count();
        return new PenaltyPath.Step(
                lambda,
                estimates,
                nonzero,
                solution.logLikelihood(),
                mean,
                Math.sqrt(squares / ((folds.size() - 1) * size)));
    }

    /** The first step whose deviance is low enough, or without folds the last. */
    private int choose(List<PenaltyPath.Step> steps) {
        PenaltyPath.Step best = Collections.min(steps, Comparator.comparingDouble(PenaltyPath.Step::deviance));
        // Steps with the same model in every fold differ by round-off alone.
        double enough =
                best.deviance() + (penalty.withinOneError() ? best.devianceError() : 1e-13 * Math.abs(best.deviance()));
        return IntStream.range(0, steps.size())
                .filter(k -> steps.get(k).deviance() <= enough)
                .findFirst()
                .orElse(steps.size() - 1);
    }

    private Fit model(Solution solution, PenaltyPath.Step step, boolean settled) {
        double[][] unknown = new double[free.length][free.length];
        Stream.of(unknown).forEach(row -> Arrays.fill(row, Double.NaN));
        int size = design.size();
        Maximum maximum = new Maximum(
                solution.point(),
                new Evaluation(solution.logLikelihood(), new double[size], new double[size][size]),
                solution.iterations(),
                solution.converged() ? Maximum.Stop.CONVERGED : Maximum.Stop.ITERATION_LIMIT,
                solution.infinite());
        return new Fit(
                design,
                maximum,
                unknown,
                new Estimates(design.coefficients(intercept), step.estimates(), free, unknown, unknown),
                settled
                        ? List.of()
                        : List.of(
                                "the penalised fit did not converge at some lambda; raise the least lambda, or keep fewer covariates"),
                step.nonzero() + (intercept ? 1 : 0));
    }
}
