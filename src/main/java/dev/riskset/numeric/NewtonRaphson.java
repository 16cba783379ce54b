package dev.riskset.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Maximises a log-likelihood by Newton-Raphson steps β ← β + I⁻¹U, with the score U and the observed information I: Lee
 * &amp; Wang (7.1.3).
 *
 * <p>A step that lowers the likelihood is shortened. Where I is not positive definite, its diagonal is raised until it
 * is (Levenberg-Marquardt), which costs no pass over the data. An estimate is reported as infinite if it keeps moving
 * after the likelihood has stopped rising, or if it is far from its start when the search gives up.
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

    /** In units; a search that gives up after taking a parameter this far was following it to infinity. */
    private static final double FAR = 5;
    /** A log-likelihood below this is that of an exponential far up its slope, which Newton's steps descend one unit at a time. */
    private static final double HOPELESS = -1e12;

    /** With a rough information, in squared standard errors: a step this short ends the search. */
    private static final double NEGLIGIBLE_GAIN = 1e-17;

    /** Likewise: so does one this short, if round-off has kept several in a row from getting shorter. */
    private static final double NOISY_GAIN = 1e-11;

    private static final int MOST_IDLE_STEPS = 5;

    /** Likewise: a step this short is taken on trust, since the score holds more digits than a difference of values. */
    private static final double TRUSTED_GAIN = 1e-5;

    private final Objective objective;
    private final int[] free;
    private final double[] start;
    /** What counts as a log-likelihood of ordinary size: 1, or less if the weights are tiny. */
    private final double ordinary;

    private double[] point;
    private Evaluation here;
    private double reach = FIRST_REACH;

    private NewtonRaphson(Objective objective, double[] start, int[] free) {
        this.objective = objective;
        this.free = free;
        this.start = start.clone();
        this.point = this.start;
        this.here = objective.at(point);
        double size = size(here.select(free), Vectors.select(objective.units(point), free));
        this.ordinary = size > Double.MIN_NORMAL ? Math.min(1, size) : 1;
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
        if (objective.hasRoughInformation()) {
            return searchUntilLevel();
        }
        Step settledStep = null;
        for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
            Evaluation local = here.select(free);
            Step step = propose(local);
            if (step.length() < NEGLIGIBLE_STEP && !step.damped) {
                point = moved(step, 1);
                return stopped(iteration, Maximum.Stop.CONVERGED, List.of());
            }
            boolean settled = Vectors.dot(local.score(), step.change) <= roundOff();
            if (settled && settledStep != null) {
                List<Integer> infinite = running(settledStep, step);
                return step.damped && infinite.isEmpty()
                        ? stopped(iteration, Maximum.Stop.STALLED, farOff())
                        : stopped(iteration, Maximum.Stop.CONVERGED, infinite);
            }
            settledStep = settled ? step : null;
            if (!advance(step, roundOff())) {
                return stopped(iteration, Maximum.Stop.STALLED, farOff());
            }
        }
        return stopped(MAX_ITERATIONS, Maximum.Stop.ITERATION_LIMIT, farOff());
    }

    /** With a rough information a step does not double the digits, so the search goes on until the score itself vanishes. */
    private Maximum searchUntilLevel() {
        double least = Double.POSITIVE_INFINITY;
        for (int iteration = 1, idle = 0; iteration <= MAX_ITERATIONS; iteration++) {
            Evaluation local = here.select(free);
            Step step = propose(local);
            double gain = Vectors.dot(local.score(), step.change);
            idle = gain < least ? 0 : idle + 1;
            least = Math.min(least, gain);
            if (!step.damped && gain < (idle < MOST_IDLE_STEPS ? NEGLIGIBLE_GAIN : NOISY_GAIN)) {
                return stopped(iteration, Maximum.Stop.CONVERGED, List.of());
            }
            if (!advance(step, roundOff() + (gain < TRUSTED_GAIN ? TRUSTED_GAIN : 0))) {
                return stopped(iteration, Maximum.Stop.STALLED, List.of());
            }
        }
        return stopped(MAX_ITERATIONS, Maximum.Stop.ITERATION_LIMIT, List.of());
    }

    private Step propose(Evaluation local) {
        double[] units = Vectors.select(objective.units(point), free);
        double[][] information = local.information();
        Optional<double[]> change = Matrices.solve(information, local.score())
                .filter(step -> Arrays.stream(step).allMatch(Double::isFinite));
        boolean damped = change.isEmpty();
        double largest = size(local, units);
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

    /** The most that a unit of one parameter changes the log-likelihood, by its slope or by its curvature. */
    private static double size(Evaluation local, double[] units) {
        return IntStream.range(0, units.length)
                .mapToDouble(j ->
                        units[j] * Math.max(Math.abs(local.score()[j]), units[j] * Math.abs(local.information()[j][j])))
                .reduce(Double.MIN_NORMAL, Math::max);
    }

    private static double[][] raised(double[][] information, double ridge, double[] units) {
        double[][] copy = Arrays.stream(information).map(double[]::clone).toArray(double[][]::new);
        for (int j = 0; j < copy.length; j++) {
            copy[j][j] += ridge / (units[j] * units[j]);
        }
        return copy;
    }

    /** Takes as much of a step as lowers the likelihood by no more than {@code slack}. */
    private boolean advance(Step step, double slack) {
        double share = Math.min(1, reach / step.length());
        for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
            double[] candidate = moved(step, share);
            Evaluation there = objective.at(candidate);
            if (there.isFinite() && there.logLikelihood() >= here.logLikelihood() - slack) {
                reach = Math.max(FIRST_REACH, 2 * share * step.length());
                boolean steep = there.logLikelihood() > here.logLikelihood() / 2;
                point = candidate;
                here = there;
                if (steep) {
                    hurry(step, share);
                }
                return true;
            }
            share /= there.isFinite() ? 2 : 4;
        }
        return false;
    }

    /** Goes on along a step, twice as far each time, while the likelihood is hopeless and rises. */
    private void hurry(Step step, double share) {
        for (double further = share; here.logLikelihood() < HOPELESS; further *= 2) {
            double[] candidate = moved(step, further);
            Evaluation there = objective.at(candidate);
            if (!there.isFinite() || there.logLikelihood() <= here.logLikelihood()) {
                return;
            }
            point = candidate;
            here = there;
        }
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

    /** The parameters that lie far from their start. The last steps say nothing, as they may be mere round-off. */
    private List<Integer> farOff() {
        double[] units = objective.units(start);
        return Arrays.stream(free)
                .filter(j -> Math.abs(point[j] - start[j]) > FAR * units[j])
                .boxed()
                .toList();
    }

    private double roundOff() {
        return SETTLED * (ordinary + Math.abs(here.logLikelihood()));
    }

    private Maximum stopped(int iterations, Maximum.Stop stop, List<Integer> infinite) {
        return new Maximum(point, here, iterations, stop, infinite);
    }
}
