package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Equation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One group's fitted model.
 *
 * @param maximum in the parameters of the centred terms
 * @param covariance of the free ones among those; the sandwich if there are clusters, and NaN unless the fit converged
 * @param parameters how many were estimated
 * @param remarks what the model itself has to warn of
 */
@Internal
public record Fit(
        Design design,
        Maximum maximum,
        double[][] covariance,
        Estimates estimates,
        List<String> remarks,
        int parameters)
        implements Serializable {
    /**
     * The fit at a maximum. Its covariance is the inverse information I⁻¹, Lee &amp; Wang (7.1.5). If there are
     * clusters it is I⁻¹MI⁻¹, where {@code meat} gives M = Σuu′ over the clusters' scores in all parameters.
     */
    public static Fit of(
            Design design,
            Maximum maximum,
            int[] free,
            Reparameterization reparameterization,
            Supplier<Optional<double[][]>> meat,
            List<String> remarks) {
        Optional<double[][]> inverse = Matrices.inverse(
                        Matrices.select(maximum.evaluation().information(), free))
                .filter(any -> maximum.converged());
        double[][] bread = inverse.orElseGet(() -> Stream.generate(() -> DoubleStream.generate(() -> Double.NaN)
                        .limit(free.length)
                        .toArray())
                .limit(free.length)
                .toArray(double[][]::new));
        Optional<double[][]> sandwich =
                inverse.flatMap(any -> meat.get()).map(sums -> Matrices.sandwich(bread, Matrices.select(sums, free)));
        double[][] naive = reparameterization.covariance(bread, free);
        return new Fit(
                design,
                maximum,
                sandwich.orElse(bread),
                new Estimates(
                        reparameterization.coefficients(),
                        reparameterization.values(),
                        free,
                        sandwich.map(robust -> reparameterization.covariance(robust, free))
                                .orElse(naive),
                        naive),
                remarks,
                free.length);
    }

    /** The same fit with one more parameter that is no coefficient, such as a variance. */
    public Fit withFurtherParameter() {
        return new Fit(design, maximum, covariance, estimates, remarks, parameters + 1);
    }

    /** The log-likelihood, or NaN if the search did not reach its maximum. */
    public double reached() {
        return maximum.converged() ? maximum.logLikelihood() : Double.NaN;
    }

    /** The likelihood-ratio test against a model nested in this one. */
    ChiSquare against(Fit smaller) {
        int df = parameters() - smaller.parameters();
        return df > 0 ? ChiSquare.likelihoodRatio(reached(), smaller.reached(), df) : new ChiSquare(Double.NaN, 0);
    }

    /** −2l plus so much for each parameter: 2 for AIC, log n for BIC. */
    private double criterion(double penalty) {
        return -2 * reached() + penalty * parameters();
    }

    /** Akaike's (1974) criterion −2l + 2k, for k parameters. */
    public double aic() {
        return criterion(2);
    }

    /** Schwarz's (1978) criterion −2l + k·log n, for k parameters and a size n. */
    public double bic(double size) {
        return criterion(Math.log(size));
    }

    /**
     * The coefficients of the centred terms, then any further parameters. All are NaN unless the fit converged, and so
     * is a further one that has no estimate.
     */
    public double[] parametersReached() {
        double[] point = maximum.parameters();
        IntPredicate unknown = j -> j >= design.size()
                && !estimates.coefficients().get(j).isCovariate()
                && Double.isNaN(estimates.values()[j]);
        return IntStream.range(0, point.length)
                .mapToDouble(j -> maximum.converged() && !unknown.test(j) ? point[j] : Double.NaN)
                .toArray();
    }

    public Equation equation() {
        return new Equation(design, parametersReached(), estimates.free(), covariance);
    }

    /** What the user must be told of this fit, whose {@code model} is named as in {@code logistic}. */
    public List<String> warnings(String model) {
        return warnings(model, "");
    }

    /** The same, with words to end the warning of an infinite estimate. */
    public List<String> warnings(String model, String remedy) {
        List<String> warnings = new ArrayList<>(remarks);

        List<Coefficient> all = estimates.coefficients();
        List<String> aliased = IntStream.range(0, all.size())
                .filter(j -> all.get(j).isCovariate() && Double.isNaN(estimates.values()[j]))
                .mapToObj(j -> all.get(j).name())
                .distinct()
                .toList();
        warnings.addAll(design.leftOut(aliased));
        Divergence.warning(maximum, all, model)
                .map(text -> maximum.infinite().isEmpty() ? text : text + remedy)
                .ifPresent(warnings::add);
        return warnings;
    }
}
