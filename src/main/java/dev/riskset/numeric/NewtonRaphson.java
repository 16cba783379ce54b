package dev.riskset.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Maximises a log-likelihood by Newton-Raphson steps (Lee &amp; Wang, appendix A).
 *
 * <p>A step that loses ground is shortened. Where the information is not positive definite, its diagonal is raised until
 * it is (Levenberg-Marquardt), which costs no pass over the data. A parameter that keeps its pace after the likelihood
 * has settled is reported as infinite.
 */
public final class NewtonRaphson {
    private static final int MAX_ITERATIONS = 100;
    private static final int MAX_HALVINGS = 30;

    /** In units. The last step is taken too, so the estimates hold about twice these digits, and the information these. */
    private static final double NEGLIGIBLE_STEP = 3e-8;

    /** In units; keeps a nearly flat direction from throwing the search into overflow. */
    private static final double FIRST_REACH = 5;

    /** In units; a finite estimate moves far less than this once the likelihood has settled. */
    private static final double RUNNING_STEP = 1e-4;

    /** A change of the log-likelihood below this share of it cannot be told from round-off in its sum. */
    private static final double SETTLED = 1e-12;

    private final Objective objective;
    private final int[] free;
    private double[] point;
    private Evaluation here;
    private double reach = FIRST_REACH;

    private NewtonRaphson(Objective objective, double[] start, int[] free) {
        this.objective = objective;
        this.free = free;
        this.point = start.clone();
        this.here = objective.at(point);
    }

    /** Maximises over all parameters. */
    public static Maximum maximize(Objective objective, double[] start) {
        return maximize(objective, start, IntStream.range(0, start.length).toArray());
    }

    /** Maximises over the parameters listed in {@code free}; the others keep their starting values. */
    public static Maximum maximize(Objective objective, double[] start, int[] free) {
        return new NewtonRaphson(objective, start, free).search();
    }

    /** A proposed change of the free parameters, and the same in units. */
    private record Step(double[] change, double[] inUnits, boolean damped) {
        double length() {
            return Arrays.stream(inUnits).map(Math::abs).max().orElse(0);
        }
    }

    private Maximum search() {
        if (!here.isFinite()) {
            return stopped(0, Maximum.Stop.STALLED, List.of());
        }
        Step settledStep = null;
        for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
            Evaluation local = here.select(free);
            Step step = propose(local);
            if (step.length() < NEGLIGIBLE_STEP && !step.damped) {
                point = moved(step, 1);
                return stopped(iteration, Maximum.Stop.CONVERGED, List.of());
            }
            boolean settled = Matrices.dot(local.score(), step.change) <= roundOff();
            if (settled && settledStep != null) {
                List<Integer> infinite = running(settledStep, step);
                boolean flat = step.damped && infinite.isEmpty();
                return stopped(iteration, flat ? Maximum.Stop.STALLED : Maximum.Stop.CONVERGED, infinite);
            }
            settledStep = settled ? step : null;
            if (!advance(step)) {
                return stopped(iteration, Maximum.Stop.STALLED, List.of());
            }
        }
        return stopped(MAX_ITERATIONS, Maximum.Stop.ITERATION_LIMIT, List.of());
    }

    private Step propose(Evaluation local) {
        double[] units = Matrices.select(objective.units(point), free);
        double[][] information = local.information();
        Optional<double[]> change = Matrices.solve(information, local.score());
        boolean damped = change.isEmpty();
        double largest = Double.MIN_NORMAL;
        for (int j = 0; j < free.length; j++) {
            largest = Math.max(largest, Math.abs(information[j][j]) * units[j] * units[j]);
        }
        for (double ridge = 1e-13; change.isEmpty() && ridge < 1e30; ridge *= 10) {
            // Three times what just makes it definite, since a barely definite matrix proposes a wild step.
            if (Matrices.solve(raised(information, ridge * largest, units), local.score())
                    .isPresent()) {
                change = Matrices.solve(raised(information, 3 * ridge * largest, units), local.score());
            }
        }
        double[] step = change.orElseGet(() -> new double[free.length]);
        return new Step(
                step,
                IntStream.range(0, free.length)
                        .mapToDouble(j -> step[j] / units[j])
                        .toArray(),
                damped);
    }

    private static double[][] raised(double[][] information, double ridge, double[] units) {
        double[][] copy = Arrays.stream(information).map(double[]::clone).toArray(double[][]::new);
        for (int j = 0; j < copy.length; j++) {
            copy[j][j] += ridge / (units[j] * units[j]);
        }
        return copy;
    }

    private boolean advance(Step step) {
        double share = Math.min(1, reach / step.length());
        for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
            double[] candidate = moved(step, share);
            Evaluation there = objective.at(candidate);
            if (there.isFinite() && there.logLikelihood() >= here.logLikelihood() - roundOff()) {
                reach = Math.max(FIRST_REACH, 2 * share * step.length());
                point = candidate;
                here = there;
                return true;
            }
            share /= there.isFinite() ? 2 : 4;
        }
        return false;
    }

    private double[] moved(Step step, double share) {
        double[] moved = point.clone();
        for (int j = 0; j < free.length; j++) {
            moved[free[j]] += share * step.change[j];
        }
        return moved;
    }

    private List<Integer> running(Step earlier, Step later) {
        return IntStream.range(0, free.length)
                .filter(j -> Math.abs(later.inUnits[j]) > Math.max(RUNNING_STEP, 0.2 * Math.abs(earlier.inUnits[j])))
                .mapToObj(j -> free[j])
                .toList();
    }

    private double roundOff() {
        return SETTLED * (1 + Math.abs(here.logLikelihood()));
    }

    private Maximum stopped(int iterations, Maximum.Stop stop, List<Integer> infinite) {
        return new Maximum(point, here, iterations, stop, infinite);
    }
}
