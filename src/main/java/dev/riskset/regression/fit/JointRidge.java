package dev.riskset.regression.fit;

import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Follows the {@link JointLikelihood#ridge} of a likelihood, along which Newton's straight steps only creep. The ridge's
 * predictor is made ten times larger, its intercept is held there while the rest is maximised, and so on while the
 * likelihood rises. That intercept is then reported as infinite.
 *
 * @param places those of the predictor's coefficients, the intercept first
 */
record JointRidge(JointProblem problem, Passes passes, int[] places) {
    /** A search that gives up with the intercept below this is on the ridge. */
    private static final double ON_RIDGE = -10;

    /** A ridge is followed for at most so many powers of ten. */
    private static final int MOST_STRIDES = 15;

    /** A gain below this share of the log-likelihood is none. */
    private static final double NEGLIGIBLE = 1e-11;

    /** Goes on from where a search stopped, if it gave up on a ridge. */
    static Maximum follow(JointProblem problem, Passes passes, Maximum stopped) {
        OptionalInt ridge = problem.pass().likelihood().ridge();
        return stopped.converged() || ridge.isEmpty()
                ? stopped
                : new JointRidge(problem, passes, problem.predictors().places()[ridge.getAsInt()]).from(stopped);
    }

    private Maximum from(Maximum stopped) {
        if (!(stopped.parameters()[places[0]] < ON_RIDGE)) {
            return stopped;
        }
        Maximum end = end(further(stopped, 0));
        return end.converged()
                ? new Maximum(
                        end.parameters(), end.evaluation(), stopped.iterations(), end.stop(), List.of(0, places[0]))
                : stopped;
    }

    /** Where the likelihood stops rising, or round-off stops the search. */
    private Maximum end(Maximum start) {
        Maximum last = start;
        for (int stride = 1; stride <= MOST_STRIDES; stride++) {
            Maximum next = further(last, 1);
            double gain = next.logLikelihood() - last.logLikelihood();
            double negligible = NEGLIGIBLE * Math.abs(last.logLikelihood());
            if (!next.converged()) {
                // Only an intercept whose exponential is 0 already can pass for infinite.
                return Math.exp(last.parameters()[places[0]]) == 0 ? last : next;
            }
            if (gain <= negligible) {
                return gain < -negligible ? crest(last) : next;
            }
            last = next;
        }
        return last;
    }

    /** The highest point within a stride. A lognormal's ridge often has one, far beyond any intercept that means something. */
    private Maximum crest(Maximum near) {
        UnivariateFunction height = strides -> {
            Maximum there = further(near, strides);
            return there.converged() ? there.logLikelihood() : -Double.MAX_VALUE;
        };
        return further(
                near,
                new BrentOptimizer(1e-8, 1e-4)
                        .optimize(
                                new UnivariateObjectiveFunction(height),
                                GoalType.MAXIMIZE,
                                new SearchInterval(-1, 1, 0),
                                MaxEval.unlimited())
                        .getPoint());
    }

    /** The maximum with the intercept held so many powers of ten further out. */
    private Maximum further(Maximum from, double strides) {
        double[] point = from.parameters().clone();
        Arrays.stream(places).forEach(j -> point[j] *= Math.pow(10, strides));
        return NewtonRaphson.maximize(
                problem.over(passes),
                point,
                Arrays.stream(problem.free()).filter(j -> j != places[0]).toArray());
    }
}
