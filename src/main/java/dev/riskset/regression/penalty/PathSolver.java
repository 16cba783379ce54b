package dev.riskset.regression.penalty;

import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.penalty.PathLikelihood.Slope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds the penalised estimates on some rows, for falling values of λ.
 *
 * <p>The information costs far more than the score, and the solution depends on the score alone. So neighbouring values
 * of λ form a batch with one information matrix, taken in its middle. From there each takes steps of {@link Quadratic}
 * with fresh scores, and all of them share those passes.
 */
final class PathSolver {
    private static final int MOST_ITERATIONS = 100;
    private static final int MOST_IN_BATCH = 25;

    /** How far a batch may reach. Like all distances here, it is that of {@link Spreads#distance}. */
    private static final double REACH = 0.2;

    /** The error that may be left in an estimate. */
    private static final double TOLERANCE = 1e-9;

    /** The information is taken anew after a step that is longer than this share of the one before. */
    private static final double SLOW = 0.3;

    /** Over a shorter step than this, round-off spoils the change in the score. */
    private static final double SHORT = 1e-7;

    /** A term with less information than this share of W·s² stays where it is. */
    private static final double FLAT = 1e-13;

    /**
     * The estimate for one λ.
     *
     * @param infinite the unpenalised terms that ran off until the likelihood was flat
     */
    record Solution(double[] point, double logLikelihood, int iterations, boolean converged, List<Integer> infinite) {}

    /** A point with its derivatives. */
    private record Anchor(double[] point, Slope slope, double[][] information) {}

    private final PathLikelihood likelihood;
    private final Spreads spreads;
    private final double alpha;
    private final double[] factors;
    private final int[] free;
    private final Solution unpenalized;
    private final Anchor start;

    /** Fits the model without the penalised terms. {@code factors} holds v for those, and 0 for the others. */
    PathSolver(PathLikelihood likelihood, Design design, int[] estimable, double[] factors, double alpha) {
        this.likelihood = likelihood;
        this.alpha = alpha;
        this.factors = factors;
        spreads = Spreads.of(design, likelihood);
        free = Arrays.stream(estimable).filter(j -> spreads.deviations()[j] > 0).toArray();
        int[] kept = Arrays.stream(free).filter(j -> factors[j] == 0).toArray();
        Anchor zero = anchor(new double[design.size()]);
        unpenalized = solve(zero, weights(0), kept, true);
        start = kept.length == 0 ? zero : anchor(unpenalized.point);
    }

    /** The least λ at which the lasso removes all penalised terms: the largest |Uⱼ|/(W·v·sⱼ) without them. */
    double removingAll() {
        return Arrays.stream(free)
                .filter(j -> factors[j] > 0)
                .mapToDouble(j ->
                        Math.abs(start.slope.score()[j]) / (spreads.weight() * factors[j] * spreads.deviations()[j]))
                .max()
                .orElse(0);
    }

    List<Solution> along(double[] lambdas) {
        List<Solution> path = new ArrayList<>();
        while (path.size() < lambdas.length && alpha * lambdas[path.size()] >= removingAll() * (1 - 1e-12)) {
            path.add(unpenalized);
        }
        Anchor last = start;
        while (path.size() < lambdas.length) {
            List<Quadratic.Weights> batch = batch(last, Arrays.copyOfRange(lambdas, path.size(), lambdas.length));
            Anchor middle = toward(last, batch.get(batch.size() / 2));
            path.addAll(likelihood
                    .passes()
                    .together(batch.stream()
                            .<Supplier<Solution>>map(weights -> () -> solve(middle, weights, free, false))
                            .toList()));
            last = middle;
        }
        return path;
    }

    /** The penalties of the next values of λ whose predicted estimates lie near one another. */
    private List<Quadratic.Weights> batch(Anchor from, double[] lambdas) {
        double[] first = step(from, weights(lambdas[0]), free);
        return Arrays.stream(lambdas)
                .limit(MOST_IN_BATCH)
                .mapToObj(this::weights)
                .takeWhile(weights -> !(spreads.distance(first, step(from, weights, free)) > REACH))
                .toList();
    }

    /** The predicted estimate under a penalty, or a point on the way if the prediction overshoots. */
    private Anchor toward(Anchor from, Quadratic.Weights weights) {
        double[] point = step(from, weights, free);
        for (int tries = 0; tries < MOST_ITERATIONS; tries++) {
            Anchor there = anchor(point);
            if (isNoWorse(there, from, weights)) {
                return there;
            }
            point = halfway(from.point, point);
        }
        return from;
    }

    /** Proximal Newton. With {@code exact}, every step has the information of its own starting point. */
    private Solution solve(Anchor from, Quadratic.Weights weights, int[] terms, boolean exact) {
        Anchor here = from;
        double previous = Double.NaN;
        double rate = 0;
        int iterations = 0;
        while (iterations < MOST_ITERATIONS) {
            double[] next = step(here, weights, terms);
            double length = spreads.distance(here.point, next);
            // Steps shrink at about a steady rate, so the error left after this one is its length times that rate.
            rate = iterations == 0 ? 0 : Math.max(rate, length / previous);
            if (length * (iterations == 0 ? 1 : Math.min(1, 2 * rate)) <= TOLERANCE) {
                return finish(here, next, terms, iterations);
            }
            boolean refresh = exact || length > SLOW * previous;
            Anchor there = refresh ? anchor(next) : updated(here, next);
            for (iterations++; !isNoWorse(there, here, weights) && iterations < MOST_ITERATIONS; iterations++) {
                there = anchor(halfway(here.point, there.point));
                rate = 1;
            }
            previous = length;
            here = isNoWorse(there, here, weights) ? there : here;
        }
        return new Solution(here.point, here.slope.logLikelihood(), iterations, false, List.of());
    }

    /** The last step is so short that the quadratic gives the log-likelihood at its end. */
    private Solution finish(Anchor here, double[] end, int[] terms, int iterations) {
        double[] step = Vectors.minus(end, here.point);
        double gain = Vectors.dot(here.slope.score(), step)
                - Vectors.dot(step, Matrices.multiply(here.information, step)) / 2;
        List<Integer> infinite = Arrays.stream(terms)
                .filter(j -> factors[j] == 0 && end[j] != 0 && !spreads.informs(here.information, j, 10 * FLAT))
                .boxed()
                .toList();
        return new Solution(end, here.slope.logLikelihood() + gain, iterations, true, infinite);
    }

    private double[] step(Anchor from, Quadratic.Weights weights, int[] terms) {
        return Quadratic.maximize(
                from.point,
                from.slope.score(),
                from.information,
                weights,
                Arrays.stream(terms)
                        .filter(j -> spreads.informs(from.information, j, FLAT))
                        .toArray());
    }

    private Anchor anchor(double[] point) {
        Evaluation there = likelihood.at(point);
        return new Anchor(point, Slope.of(there), there.information());
    }

    /**
     * A point with its own score, and an information that is corrected for the fall y of the score over the step d: the
     * BFGS update I + yy′/(y′d) − Idd′I/(d′Id).
     */
    private Anchor updated(Anchor from, double[] point) {
        Slope slope = likelihood.slope(point);
        double[] step = Vectors.minus(point, from.point);
        double[] fall = Vectors.minus(from.slope.score(), slope.score());
        double[] foreseen = Matrices.multiply(from.information, step);
        double actual = Vectors.dot(fall, step);
        double expected = Vectors.dot(foreseen, step);
        if (!(actual > 0 && expected > 0) || spreads.distance(from.point, point) < SHORT) {
            return new Anchor(point, slope, from.information);
        }
        double[][] information = new double[point.length][];
        for (int j = 0; j < point.length; j++) {
            information[j] = from.information[j].clone();
            Kernel.scalar().addScaled(fall[j] / actual, fall, information[j], point.length);
            Kernel.scalar().addScaled(-foreseen[j] / expected, foreseen, information[j], point.length);
        }
        return new Anchor(point, slope, information);
    }

    /** Compares the penalised log-likelihoods, up to round-off. */
    private static boolean isNoWorse(Anchor one, Anchor other, Quadratic.Weights weights) {
        double height = other.slope.logLikelihood() - weights.penaltyAt(other.point);
        return Double.isFinite(one.slope.logLikelihood())
                && one.slope.logLikelihood() - weights.penaltyAt(one.point) >= height - 1e-11 * (1 + Math.abs(height));
    }

    private static double[] halfway(double[] from, double[] to) {
        return Arrays.stream(Vectors.plus(from, to)).map(sum -> sum / 2).toArray();
    }

    /** a = W·λ·v·α·s and r = W·λ·v·(1 − α)·s². */
    private Quadratic.Weights weights(double lambda) {
        double[] s = spreads.deviations();
        double[] whole = IntStream.range(0, s.length)
                .mapToDouble(j -> spreads.weight() * lambda * factors[j] * s[j])
                .toArray();
        return new Quadratic.Weights(
                Arrays.stream(whole).map(each -> alpha * each).toArray(),
                IntStream.range(0, s.length)
                        .mapToDouble(j -> (1 - alpha) * whole[j] * s[j])
                        .toArray());
    }
}
