package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.family.Family;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One family fitted to several samples that share some of its parameters, by maximising the sum of their
 * log-likelihoods: Lee &amp; Wang §10.1. Positive parameters are fitted as logarithms.
 *
 * @param places for each sample and parameter, its place in the maximum; a shared parameter has one place for all
 *     samples
 * @param free the places that were estimated, in increasing order
 */
@Internal
public record JointFit(Family family, int[][] places, int[] free, Maximum maximum) implements Serializable {
    /**
     * Fits from a common start.
     *
     * @param samples each sample's likelihood at its parameters
     * @param fixed for each sample and parameter, its known value or NaN
     * @param shared whether a parameter that is not fixed is equal in all samples
     */
    public static JointFit of(
            SampleLikelihood pooled, Function<List<Jet[]>, List<Jet>> samples, double[][] fixed, IntPredicate shared) {
        Family family = pooled.model().family();
        int size = fixed[0].length;
        double[] common = Jet.values(
                family.parameters(Jet.constants(pooled.model().fit().maximum().parameters())));
        double[] units =
                pooled.model().likelihood().units(pooled.model().fit().maximum().parameters());
        int[][] places = new int[fixed.length][size];
        double[] start = new double[fixed.length * size];
        for (int at = 0; at < start.length; at++) {
            int j = at % size;
            boolean known = !Double.isNaN(fixed[at / size][j]);
            places[at / size][j] = shared.test(j) && !known ? j : at;
            double value = known ? fixed[at / size][j] : common[j];
            start[at] = family.parameters().get(j).positive() ? Math.log(value) : value;
        }
        int[] free = IntStream.range(0, start.length)
                .filter(at -> places[at / size][at % size] == at && Double.isNaN(fixed[at / size][at % size]))
                .toArray();
        Objective joint = new Objective() {
            @Override
            public Evaluation at(double[] point) {
                List<Jet> parts = samples.apply(Stream.of(places)
                        .map(own -> parameters(family, Vectors.select(point, own)))
                        .toList());
                return Evaluation.scattered(
                        point.length, parts.stream().map(Jet::toEvaluation).toList(), places);
            }

            @Override
            public double[] units(double[] point) {
                return IntStream.range(0, point.length)
                        .mapToDouble(at -> family.parameters().get(at % size).positive() ? 1 : units[at % size])
                        .toArray();
            }
        };
        return new JointFit(family, places, free, NewtonRaphson.maximize(joint, start, free));
    }

    private static Jet[] parameters(Family family, double[] fitted) {
        Jet[] variables = Jet.variables(fitted);
        Arrays.setAll(variables, j -> family.parameters().get(j).positive() ? variables[j].exp() : variables[j]);
        return variables;
    }

    /** NaN unless the fit converged. */
    public double estimate(int sample, int parameter) {
        return maximum.converged()
                ? parameters(family, Vectors.select(maximum.parameters(), places[sample]))[parameter].value()
                : Double.NaN;
    }

    /**
     * The standard error from the inverse information, by the delta method for a positive parameter; NaN for a fixed
     * one.
     */
    public double error(int sample, int parameter) {
        int at = Arrays.binarySearch(free, places[sample][parameter]);
        double fitted = Matrices.inverse(Matrices.select(maximum.evaluation().information(), free))
                .filter(any -> at >= 0 && maximum.converged())
                .map(covariance -> Math.sqrt(covariance[at][at]))
                .orElse(Double.NaN);
        return family.parameters().get(parameter).positive() ? fitted * estimate(sample, parameter) : fitted;
    }

    /**
     * The likelihood-ratio test against a fit that shares more parameters, as Lee &amp; Wang (10.1.2); NaN unless both
     * converged.
     */
    public ChiSquare against(JointFit restricted) {
        boolean converged = maximum.converged() && restricted.maximum.converged();
        int df = free.length - restricted.free.length;
        return converged
                ? ChiSquare.likelihoodRatio(maximum.logLikelihood(), restricted.maximum.logLikelihood(), df)
                : new ChiSquare(Double.NaN, df);
    }
}
