package dev.riskset.regression.fit;

import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.regression.fit.Problem.Solution;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds a maximum at which some rows' η is 0, in a model that allows no less, such as a linear hazard. It adds the
 * barrier μ·log η to each row's log-likelihood and maximises for ever smaller μ (Fiacco and McCormick 1968). The last
 * barrier's curvature stays in the information, so that the errors are those of the model held to the boundary.
 */
record InteriorPoint(Problem problem, Passes passes) {
    /** Barriers weigh 10⁻ᵏ, and keep the maximum about so many units inside. Beyond this k the search cannot resolve that. */
    private static final int SEARCHED = 6;
    /** Up to this k the maxima are extrapolated, as they are linear in a small weight. */
    private static final int EXTRAPOLATED = 10;

    /** Empty if the model has no such boundary, or no maximum even so. */
    Optional<Solution> from(double[] start) {
        double[] earlier = start;
        double[] latest = start;
        int iterations = 0;
        for (int k = 1; k <= SEARCHED; k++) {
            double[] point = latest;
            Optional<Maximum> found = barred(k)
                    .map(objective -> NewtonRaphson.maximize(objective, point, problem.free()))
                    .filter(Maximum::isRegular);
            if (found.isEmpty()) {
                return Optional.empty();
            }
            earlier = latest;
            latest = found.get().parameters();
            iterations += found.get().iterations();
        }
        return nearestToLimit(earlier, latest, iterations);
    }

    /** The extrapolation that goes furthest without round-off taking it outside. */
    private Optional<Solution> nearestToLimit(double[] earlier, double[] latest, int iterations) {
        for (int k = EXTRAPOLATED; k >= SEARCHED; k--) {
            double share = (1 - Math.pow(10, SEARCHED - k)) / 9;
            double[] point = IntStream.range(0, latest.length)
                    .mapToDouble(j -> latest[j] + share * (latest[j] - earlier[j]))
                    .toArray();
            Evaluation plain = problem.over(passes).at(point);
            if (plain.isFinite()) {
                Evaluation held = barred(k).orElseThrow().at(point);
                Evaluation there = new Evaluation(plain.logLikelihood(), held.score(), held.information());
                return Optional.of(new Solution(
                        new Maximum(point, there, iterations, Maximum.Stop.CONVERGED, List.of()),
                        problem.free(),
                        held.information()[0][0] > 2 * plain.information()[0][0]));
            }
        }
        return Optional.empty();
    }

    private Optional<Objective> barred(int k) {
        return problem.likelihood()
                .withBarrier(Math.pow(10, -k))
                .map(likelihood -> problem.with(likelihood).over(passes));
    }
}
