package dev.riskset.regression.profile;

import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.fit.Landscape;
import dev.riskset.regression.fit.Reparameterization;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fit's objective, with one parameter exchanged for a reported coefficient g(θ), so that a search can hold that.
 *
 * <p>Most coefficients are parameters already. An intercept is a sum of the centred model's, and a few are curved, such
 * as a logarithm. If θₚ gives way, with a = ∂g/∂θ, then ∂θₚ/∂g = 1/aₚ and ∂θₚ/∂θₖ = −aₖ/aₚ. With that Jacobian J, the score
 * is J′U and the information J′(I + μ·∂²g/∂θ²)J, where μ = Uₚ/aₚ.
 */
final class CoefficientAxis implements Objective {
    /** In units: the step over which a curved coefficient's gradient is differenced. */
    private static final double DIFFERENCE = 1e-7;

    private static final int MOST_INVERSIONS = 500;

    private final Objective objective;
    private final Landscape landscape;
    private final int coefficient;
    private final int[] free;
    private final double[] estimate;
    private final Reading atEstimate;
    private final boolean curved;
    private final int place;

    /** The coefficient at some point, with its gradient. */
    private record Reading(double value, double[] gradient) {}

    CoefficientAxis(Objective objective, Landscape landscape, int coefficient, int[] free, double[] estimate) {
        this.objective = objective;
        this.landscape = landscape;
        this.coefficient = coefficient;
        this.free = free;
        this.estimate = estimate;
        atEstimate = reported(estimate);
        curved = !Arrays.equals(atEstimate.gradient, reported(landscape.home()).gradient);
        double[] units = objective.units(estimate);
        // The weightiest parameter gives way. Else a covariate with a far origin would make the information singular.
        place = curved
                ? coefficient
                : Arrays.stream(free)
                        .boxed()
                        .max(Comparator.comparingDouble(j -> Math.abs(atEstimate.gradient[j]) * units[j]))
                        .orElseThrow();
    }

    /** Where the coefficient stands in a point on this axis. */
    int place() {
        return place;
    }

    boolean dependsOn(int parameter) {
        return atEstimate.gradient[parameter] != 0;
    }

    /** One of the fit's points as a point on this axis. */
    double[] of(double[] parameters) {
        double[] point = parameters.clone();
        point[place] = read(parameters).value;
        return point;
    }

    /** The same for the derivatives there. */
    Evaluation of(double[] parameters, Evaluation there) {
        int size = parameters.length;
        double[] a = read(parameters).gradient;
        double[] yields = new double[size];
        Arrays.setAll(yields, k -> (k == place ? 1 : -a[k]) / a[place]);
        UnaryOperator<double[]> chain = vector -> IntStream.range(0, size)
                .mapToDouble(k -> (k == place ? 0 : vector[k]) + yields[k] * vector[place])
                .toArray();
        Evaluation bent = curved ? there.plus(there.score()[place] / a[place], curvature(parameters, a)) : there;
        double[][] half = Stream.of(bent.information()).map(chain).toArray(double[][]::new);
        return new Evaluation(
                there.logLikelihood(),
                chain.apply(there.score()),
                IntStream.range(0, size)
                        .mapToObj(k -> chain.apply(
                                Stream.of(half).mapToDouble(row -> row[k]).toArray()))
                        .toArray(double[][]::new));
    }

    @Override
    public Evaluation at(double[] point) {
        double[] parameters = parameters(point);
        return Double.isFinite(parameters[place])
                ? of(parameters, objective.at(parameters))
                : Evaluation.outside(point.length);
    }

    @Override
    public double[] units(double[] point) {
        double[] parameters = parameters(point);
        double[] units = objective.units(parameters).clone();
        units[place] *= Math.abs(read(parameters).gradient[place]);
        return units;
    }

    @Override
    public boolean hasRoughInformation() {
        return objective.hasRoughInformation();
    }

    /** Solves g(θ) = c for θₚ by Newton's method, whose first step is exact unless g is curved. NaN if that fails. */
    private double[] parameters(double[] point) {
        double[] parameters = point.clone();
        parameters[place] = estimate[place];
        double step = 0;
        for (int round = 0; round < MOST_INVERSIONS; round++) {
            Reading here = read(parameters);
            if (!Double.isFinite(here.value)) {
                step /= 2;
                parameters[place] -= step;
                continue;
            }
            step = (point[place] - here.value) / here.gradient[place];
            parameters[place] += step;
            if (!curved || Math.abs(step) <= 1e-9 * Math.abs(parameters[place])) {
                return parameters;
            }
        }
        parameters[place] = Double.NaN;
        return parameters;
    }

    /** ∂²g/∂θ², in the place of an information. It only guides the steps, so differences are exact enough. */
    private Evaluation curvature(double[] parameters, double[] gradient) {
        double[] units = objective.units(parameters);
        double[][] second = new double[parameters.length][parameters.length];
        for (int k : free) {
            double[] moved = parameters.clone();
            moved[k] += DIFFERENCE * units[k];
            double[] change = Vectors.minus(reported(moved).gradient, gradient);
            Kernel.scalar().addScaled(1 / (DIFFERENCE * units[k]), change, second[k], change.length);
        }
        return new Evaluation(0, new double[parameters.length], second);
    }

    private Reading read(double[] parameters) {
        return curved
                ? reported(parameters)
                : new Reading(
                        atEstimate.value + Vectors.dot(atEstimate.gradient, Vectors.minus(parameters, estimate)),
                        atEstimate.gradient);
    }

    private Reading reported(double[] parameters) {
        Reparameterization shown = landscape.reported().apply(parameters);
        double[] own = new double[parameters.length];
        own[coefficient] = 1;
        return new Reading(shown.values()[coefficient], shown.gradients().getOrDefault(coefficient, own));
    }
}
