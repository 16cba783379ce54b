package dev.riskset.regression.fit;

import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Surrogate;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.fit.Problem.Solution;
import dev.riskset.regression.sums.Likelihood;
import java.util.Arrays;
import java.util.Optional;

/** Finds the maximum of a {@link Problem} over some rows: chooses where to start, and looks on the boundaries. */
record Solver(Problem problem, Passes passes) {
    /** Log-likelihoods this close, relative to their size, are those of one maximum. */
    private static final double SAME = 1e-9;

    /** Maximises without covariates first, and from there with them. */
    Solution solve() {
        double[] guess = problem.likelihood().guess();
        Solution bare = new Solver(problem.bare(), passes).solve(guess);
        return problem.design().size() == 1
                ? bare
                : solve(bare.maximum().isRegular() ? bare.maximum().parameters() : guess);
    }

    /** Maximises from a baseline, from the best of the nested models, or from both. */
    Solution solve(double[] baseline) {
        Likelihood.Start rule = problem.likelihood().start();
        if (rule == Likelihood.Start.NESTED) {
            return from(bestNested().map(Foothold::point).orElseGet(() -> start(baseline)));
        }
        Solution own = from(start(baseline));
        if (rule == Likelihood.Start.OWN && own.maximum().isRegular()) {
            return own;
        }
        return bestNested()
                .map(foothold -> better(own, from(foothold.point), foothold.height))
                .orElse(own);
    }

    /** A nested model's maximum as a point of this one, with its log-likelihood. */
    private record Foothold(double[] point, double height) {}

    private Optional<Foothold> bestNested() {
        return problem.likelihood().nested().stream()
                .map(nested -> {
                    Problem simpler = problem.with(nested.likelihood());
                    Maximum found = new Solver(simpler, passes).solve().maximum();
                    double[] baseline = nested.embedding().apply(simpler.baseline(found.parameters()));
                    return new Foothold(problem.withBaseline(found.parameters(), baseline), found.logLikelihood());
                })
                .filter(foothold -> Double.isFinite(foothold.height))
                .reduce((best, next) -> next.height > best.height ? next : best);
    }

    /** A maximum that is not below the nested model beats a search that found none; otherwise the higher wins. */
    private static Solution better(Solution own, Solution climbed, double floor) {
        double height = own.maximum().logLikelihood() + SAME * Math.abs(floor);
        boolean valid = own.maximum().converged() && height >= floor;
        if (valid != climbed.maximum().converged()) {
            return valid ? own : climbed;
        }
        return height >= climbed.maximum().logLikelihood() ? own : climbed;
    }

    /** Where a search from a baseline begins. */
    double[] start(double[] baseline) {
        double[] plain = problem.widened(baseline);
        return problem.againstOffset()
                .filter(other -> height(other) > height(plain))
                .orElse(plain);
    }

    private double height(double[] point) {
        Evaluation there = problem.over(passes).at(point);
        return there.isFinite() ? there.logLikelihood() : Double.NEGATIVE_INFINITY;
    }

    /** Maximises from a point. */
    Solution from(double[] start) {
        int[] free = problem.free();
        if (Vectors.contains(free, problem.bounded())) {
            return fromEdge(start, free, problem.bounded());
        }
        Maximum found = climb(start, free);
        return found.converged()
                ? new Solution(found, free)
                : new InteriorPoint(problem, passes).from(start).orElse(new Solution(found, free));
    }

    /** With a bounded parameter, first on the boundary, and inside only if the likelihood rises that way. */
    private Solution fromEdge(double[] start, int[] free, int bounded) {
        int[] others = Arrays.stream(free).filter(j -> j != bounded).toArray();
        double[] onBoundary = start.clone();
        onBoundary[bounded] = 0;
        Maximum edge = climb(onBoundary, others);
        if (!edge.converged()) {
            // What suits the inside can be hopeless on the boundary.
            onBoundary = start(problem.likelihood().guess());
            onBoundary[bounded] = 0;
            edge = climb(onBoundary, others);
        }
        boolean fromEdge = edge.evaluation().isFinite()
                && height(start) <= edge.logLikelihood() + SAME * Math.abs(edge.logLikelihood());
        if (fromEdge && edge.evaluation().score()[bounded] <= 0) {
            return new Solution(edge, others);
        }
        Maximum inside = climb(fromEdge ? edge.parameters() : start, free);
        if (!inside.converged()) {
            // Near the boundary the likelihood can be so steep that each step only doubles the distance from it.
            double[] lifted = inside.parameters().clone();
            lifted[bounded] = problem.over(passes).units(lifted)[bounded] / 100;
            Maximum again = climb(lifted, free);
            inside = again.logLikelihood() > inside.logLikelihood() ? again : inside;
        }
        return new Solution(inside, free);
    }

    private Maximum climb(double[] start, int[] free) {
        return NewtonRaphson.maximize(problem.over(passes), start, free);
    }

    /**
     * Goes from the solution for a sample to that for all rows, which are {@code factor} times as many. Empty if the
     * sample misleads.
     */
    Optional<Solution> scaleUp(Passes sample, double factor, Solution onSample) {
        int[] free = onSample.free();
        if (!onSample.maximum().isRegular() || onSample.touching() || free.length < problem.free().length) {
            return Optional.empty();
        }
        return Surrogate.tryFrom(problem.over(passes), problem.over(sample), factor, onSample.maximum(), free)
                .map(maximum -> new Solution(maximum, free));
    }
}
