package dev.riskset.cox.fit;

import dev.riskset.cox.hazard.EfronSums;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.firth.InverseInformation;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The traces tr(V ∂I/∂bⱼ) that Firth's correction needs, with V = I⁻¹ and the symbols of {@link PartialLikelihood}. I sums a
 * times the covariance of x over each step's risk set, and the derivative of a covariance is a third central moment. So
 *
 * <pre>
 * tr(V ∂I/∂b) = Σ a·E[(x − x̄)′V(x − x̄)·(x − x̄)]                                  over steps
 *             = Σ w·[x′Vx·g − 2·x′V(H·x − g)·x] + 2·Σ a·x̄′Vx̄·x̄                  over rows, and over steps
 * </pre>
 *
 * <p>Here g = Σ e·(x − x̄) over a row's steps, in each of which it has the hazard e. One deep sweep gives every g, so no
 * matrix is kept per time.
 */
record FirthTraces(PartialLikelihood likelihood, Design design, CoxFitter.Terms terms) {
    /** In units: the step of the differences, whose error is its fourth power. */
    private static final double DIFFERENCE = 2e-3;

    double[] at(Passes passes, double[] point, InverseInformation inverse) {
        if (likelihood.shifted()) {
            return byDifferences(passes, point);
        }
        return likelihood
                .layout()
                .sweep(passes, likelihood.request(design, point).deepened())
                .fold(
                        passes,
                        () -> Sums.zeros(point.length),
                        (sums, steps) -> addSteps(sums.values(), steps, inverse),
                        (sums, view) -> addRows(sums.values(), view, inverse))
                .values();
    }

    private static void addRows(double[] traces, RiskLayout.View view, InverseInformation inverse) {
        Spans spans = view.spans();
        double[] x = new double[traces.length];
        double[] product = new double[traces.length];
        double[] drift = new double[traces.length];
        double[] scratch = view.hazards().scratch();
        for (int i = 0; i < spans.size(); i++) {
            Arrays.fill(x, 0);
            Arrays.fill(drift, 0);
            view.bound().values().add(i, 1, x, 0);
            double hazard = view.hazards().addDrift(spans, view.bound(), i, 1, drift, scratch);
            double form = inverse.form(x, product);
            double withMeans = hazard * form - Vectors.dot(product, drift);
            Kernel.scalar().addScaled(spans.weight[i] * form, drift, traces, traces.length);
            Kernel.scalar().addScaled(-2 * spans.weight[i] * withMeans, x, traces, traces.length);
        }
    }

    /**
     * A step has x̄ = μ + γ·f/D, where μ = R₁/R, γ = (E·μ − E₁)/R, and D is in units of R. So a time's sum is a cubic in f/D,
     * whose powers {@link EfronSums} has.
     */
    private static void addSteps(double[] traces, HazardSteps steps, InverseInformation inverse) {
        int size = traces.length;
        double[] atRisk = steps.sums.atRisk();
        double[] events = steps.sums.events();
        double[] mean = new double[size];
        double[] lean = new double[size];
        double[] product = new double[size];
        for (int t = steps.eventTimes.from(); t < steps.eventTimes.to(); t++) {
            EfronSums efron = steps.efronSums[t];
            if (efron != null) {
                int at = t * size;
                Arrays.setAll(mean, j -> atRisk[at + j] / atRisk[at]);
                Arrays.setAll(lean, j -> (events[at] * mean[j] - events[at + j]) / atRisk[at]);
                double constant = inverse.form(mean, product);
                double linear = 2 * Vectors.dot(product, lean);
                double square = efron.own() == 0 ? 0 : inverse.form(lean, product);
                double ofMean =
                        steps.eventTimes.events()[t] * constant + efron.own() * linear + efron.ownSquares() * square;
                double ofLean = efron.own() * constant + efron.ownSquares() * linear + efron.ownCubes() * square;
                Kernel.scalar().addScaled(2 * ofMean, mean, traces, size);
                Kernel.scalar().addScaled(2 * ofLean, lean, traces, size);
            }
        }
    }

    /**
     * Where terms lie so far from their risk sets' means that I needs shifted sums, the cubes above would cancel to nothing.
     * The traces are the gradient of log det I, so that is differenced instead, for all terms in the same passes.
     */
    private double[] byDifferences(Passes passes, double[] point) {
        int[] free = terms.free();
        List<Double> slopes = passes.together(Arrays.stream(free)
                .<Supplier<Double>>mapToObj(j -> () -> {
                    double step = DIFFERENCE * terms.units()[j];
                    DoubleUnaryOperator change = length ->
                            logDeterminant(passes, point, j, length) - logDeterminant(passes, point, j, -length);
                    return (8 * change.applyAsDouble(step) - change.applyAsDouble(2 * step)) / (12 * step);
                })
                .toList());
        double[] traces = new double[point.length];
        IntStream.range(0, free.length).forEach(k -> traces[free[k]] = slopes.get(k));
        return traces;
    }

    private double logDeterminant(Passes passes, double[] point, int term, double step) {
        double[] moved = point.clone();
        moved[term] += step;
        Evaluation there = likelihood.at(passes, design, moved, terms.free()).evaluation();
        return Matrices.logDeterminant(there.select(terms.free()).information());
    }
}
