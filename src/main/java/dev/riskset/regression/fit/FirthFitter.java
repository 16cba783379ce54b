package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.firth.Firth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Maximises {@link Firth}'s l*, and tests coefficients by it. The {@link Fit} holds l and I, so that its covariance is
 * I⁻¹. The search starts without effects and uses no sample, in which the penalty would weigh too much.
 *
 * @param free the parameters that can be estimated
 * @param objectives those that the landscape makes of {@code passes}
 */
@Internal
public record FirthFitter(
        ModelSpec spec, Design design, int[] free, Landscape landscape, Supplier<Firth> objectives, Passes passes) {
    /** With up to so many rows for each parameter, l* often has several maxima once a coefficient is held. */
    private static final int FEW_ROWS = 10;

    /** They are sought for up to so many parameters. */
    private static final int FEW_PARAMETERS = 10;

    /** In standard errors: how far from the estimate the further starts lie. */
    private static final double SCATTER = 3;

    /** Values of l* this close are those of one maximum. */
    private static final double SAME = 1e-7;

    /** Fits the whole design. */
    public ChosenFit fit(Survey survey, Fn<Passes, ChosenFit.Null> nullTest) {
        Fit first = fitFrom(landscape.home());
        boolean few = free.length <= FEW_PARAMETERS && survey.sample().seen() <= (long) FEW_ROWS * free.length;
        List<double[]> further = few && first.maximum().converged() ? around(first) : List.of();
        Fit fit = passes
                .together(further.stream()
                        .<Supplier<Fit>>map(start -> () -> fitFrom(start))
                        .toList())
                .stream()
                .filter(other -> other.maximum().converged())
                .reduce(first, (best, next) -> penalized(next) > penalized(best) + SAME ? next : best);
        Landscape known = landscape.alsoFrom(further);
        List<TermTest> tests = !spec.selection().testsTerms()
                ? List.of()
                : TermTest.of(
                        fit,
                        entry -> likelihoodRatio(
                                fit, objectives.get(), known, coefficient -> coefficient.entry() == entry),
                        passes::together);
        return new ChosenFit(
                new Selection.Choice(fit, List.of(), List.of(), tests),
                survey.weight(),
                survey.events(),
                nullTest,
                known);
    }

    private Fit fitFrom(double[] start) {
        Firth objective = objectives.get();
        Maximum found = NewtonRaphson.maximize(objective, start, free);
        double[] point = found.parameters();
        return Fit.of(
                design,
                new Maximum(point, objective.plain(point), found.iterations(), found.stop(), List.of()),
                free,
                landscape.reported().apply(point),
                Optional::empty,
                List.of());
    }

    /** A start on either side of each estimate, with the others where their covariance with it puts them. */
    private List<double[]> around(Fit fit) {
        List<double[]> starts = new ArrayList<>();
        for (int j = 0; j < free.length; j++) {
            double[] covariance = fit.covariance()[j];
            for (double errors : new double[] {-SCATTER, SCATTER}) {
                double[] start = fit.maximum().parameters().clone();
                for (int k = 0; k < free.length; k++) {
                    start[free[k]] += errors * covariance[k] / Math.sqrt(covariance[j]);
                }
                starts.add(start);
            }
        }
        return starts;
    }

    /** l* at a fit's estimate. */
    public static double penalized(Fit fit) {
        return Firth.penalized(fit.maximum().evaluation(), fit.estimates().free());
    }

    /** The test of all covariates against none. */
    public static ChiSquare likelihoodRatio(ChosenFit chosen, Passes group) {
        Landscape landscape = chosen.landscape();
        return likelihoodRatio(
                chosen.fit(), landscape.objectives().apply(group).get(), landscape, Coefficient::isCovariate);
    }

    /**
     * Twice the fall of l* when some coefficients are held at 0. The penalty stays the whole model's, as in Heinze and
     * Schemper (2002), since the determinants of different models cannot be compared.
     */
    private static ChiSquare likelihoodRatio(
            Fit fit, Objective objective, Landscape landscape, Predicate<Coefficient> tested) {
        Estimates estimates = fit.estimates();
        int df = estimates.count(tested);
        if (df == 0 || !fit.maximum().converged()) {
            return new ChiSquare(Double.NaN, df);
        }
        IntPredicate held = j -> tested.test(estimates.coefficients().get(j));
        int[] others = Arrays.stream(estimates.free()).filter(held.negate()).toArray();
        // An intercept alone has one maximum.
        double smaller = landscape.starts().stream()
                .limit(df == estimates.count(Coefficient::isCovariate) ? 1 : Long.MAX_VALUE)
                .map(start -> IntStream.range(0, start.length)
                        .mapToDouble(j -> held.test(j) ? 0 : start[j])
                        .toArray())
                .map(start -> NewtonRaphson.maximize(objective, start, others))
                .filter(Maximum::converged)
                .mapToDouble(Maximum::logLikelihood)
                .max()
                .orElse(Double.NaN);
        return ChiSquare.likelihoodRatio(penalized(fit), smaller, df);
    }
}
