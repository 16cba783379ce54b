package dev.riskset.regression.profile;

import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Vectors;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The end of a climb over some parameters.
 *
 * @param reached whether it is the maximum or the supremum. If not, its height is only a lower bound
 * @param regular whether no parameter ran off or got stuck on the way
 */
record Summit(double[] point, Evaluation evaluation, int[] free, boolean reached, boolean regular) {
    /** A rise that no limit would show. */
    static final double NEGLIGIBLE = 1e-9;

    /** A search stops by the size of the log-likelihood, so in large data it leaves up to this much of a supremum. */
    private static final double LEFT_OVER = 1e-2;

    private static final int MOST_STEPS = 20;

    /** The share by which the diagonal is raised, since an infinite estimate makes the information all but singular. */
    private static final double RIDGE = 1e-12;

    /** Maximises over the parameters in {@code free}. */
    static Summit climb(Objective objective, double[] start, int[] free) {
        Maximum found = NewtonRaphson.maximize(objective, start, free);
        return finish(objective, found, found.evaluation(), free);
    }

    /** Takes Newton's steps from the end of a search, with the derivatives there, until next to nothing is left to gain. */
    static Summit finish(Objective objective, Maximum found, Evaluation there, int[] free) {
        double[] point = found.parameters();
        Evaluation here = there;
        boolean reached = found.converged();
        for (int steps = 0; steps < MOST_STEPS && here.isFinite(); steps++) {
            Optional<double[]> step = solve(here, free, here.score());
            double gain = step.isPresent() ? Vectors.dot(step.get(), here.score()) : Double.NaN;
            reached |= gain <= NEGLIGIBLE;
            if (!(gain > NEGLIGIBLE && gain < LEFT_OVER)) {
                break;
            }
            double[] next = Vectors.plus(point, step.orElseThrow());
            Evaluation further = objective.at(next);
            if (!further.isFinite() || further.logLikelihood() < here.logLikelihood() - roundOff(here)) {
                break;
            }
            point = next;
            here = further;
        }
        return new Summit(point, here, free, reached, found.isRegular());
    }

    /** I⁻¹v over some parameters, with 0 for the others. Empty where the objective is not concave in them. */
    static Optional<double[]> solve(Evaluation there, int[] free, double[] vector) {
        double[][] information = Matrices.select(there.information(), free);
        IntStream.range(0, free.length).forEach(j -> information[j][j] *= 1 + RIDGE);
        return Matrices.solve(information, Vectors.select(vector, free)).map(solution -> {
            double[] all = new double[vector.length];
            IntStream.range(0, free.length).forEach(j -> all[free[j]] = solution[j]);
            return all;
        });
    }

    /** How far the sum of a log-likelihood may be off. */
    static double roundOff(Evaluation there) {
        return 1e-14 * Math.abs(there.logLikelihood());
    }

    /** The log-likelihood, or −∞ outside the model. */
    double height() {
        return evaluation.isFinite() ? evaluation.logLikelihood() : Double.NEGATIVE_INFINITY;
    }

    /** The higher of two. Of two that are level, the one that was reached. */
    Summit or(Summit other) {
        double margin = 100 * NEGLIGIBLE + roundOff(evaluation.isFinite() ? evaluation : other.evaluation);
        return other.height() > height() + (other.reached && !reached ? -margin : margin) ? other : this;
    }
}
