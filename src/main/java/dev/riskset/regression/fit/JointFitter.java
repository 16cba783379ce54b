package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Surrogate;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.sums.JointLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits a {@link JointLikelihood} to one group's rows. Such a likelihood can have several maxima, so the search starts
 * from several points, which share their passes, and the highest maximum wins. On large data the maxima are first
 * found on a {@link Pilot} sample, and each is then followed to its place for all rows.
 */
@Internal
public final class JointFitter {
    /** Log-likelihoods this close, relative to their size, are those of one maximum. */
    private static final double SAME = 1e-9;

    private final JointProblem problem;
    private final Passes passes;

    private JointFitter(JointProblem problem, Passes passes) {
        this.problem = problem;
        this.passes = passes;
    }

    /** Fits all covariates, for a group of this size and so many events. */
    public static ChosenFit fit(
            ModelSpec spec, JointLikelihood likelihood, Survey survey, Passes passes, double size, double events) {
        JointProblem problem =
                JointProblem.of(Design.of(spec.formula(), survey), likelihood, spec, passes, survey.cohortRows());
        Pilot pilot = Pilot.of(survey, passes);
        JointFitter first = new JointFitter(problem, pilot.isSmall() ? pilot.passes() : passes);
        JointFitter all = new JointFitter(problem, passes);
        List<Maximum> bare = first.bareMaxima();
        List<Maximum> found = first.maxima(bare.get(0));
        Maximum best = pilot.isSmall()
                ? all.scaledUp(survey, pilot, found)
                        .orElseGet(() -> all.maxima(all.bareMaxima().get(0)).get(0))
                : found.get(0);
        return new ChosenFit(
                all.choice(best, spec),
                size,
                events,
                rows -> new JointFitter(problem, rows).nullTest(bare),
                all.landscape(Stream.concat(
                                Stream.of(problem.guesses().get(0)),
                                found.stream().skip(1).map(Maximum::parameters))
                        .toList()));
    }

    /**
     * The same for a model that extends a simpler one: the maximum that is reached from the simpler one's.
     *
     * @param embedding gives the point at which this model is the same as a fit of the simpler one
     */
    public static ChosenFit extend(
            ModelSpec spec,
            JointLikelihood likelihood,
            Fitter simpler,
            BiFunction<Fit, Design, double[]> embedding,
            Survey survey,
            Passes passes,
            double size,
            double events) {
        Design design = Design.of(spec.formula(), survey);
        JointProblem problem = JointProblem.of(design, likelihood, spec, passes, survey.cohortRows());
        Pilot pilot = Pilot.of(survey, passes);
        JointFitter all = new JointFitter(problem, passes);
        List<double[]> start = List.of(embedding.apply(simpler.fit(design), design));
        Optional<Maximum> warm = pilot.isSmall()
                ? all.scaledUp(survey, pilot, new JointFitter(problem, pilot.passes()).climbFrom(start))
                : Optional.empty();
        Fit bare = simpler.fit(Design.bare(spec.formula()));
        boolean converged = bare.maximum().converged();
        double[] point = embedding.apply(bare, design);
        return new ChosenFit(
                all.choice(warm.orElseGet(() -> all.climbFrom(start).get(0)), spec),
                size,
                events,
                rows -> new JointFitter(problem, rows).nullAt(converged, point),
                all.landscape(List.of(point)));
    }

    private Selection.Choice choice(Maximum best, ModelSpec spec) {
        return new Selection.Choice(problem.finish(best, passes, spec), List.of(), List.of());
    }

    private Landscape landscape(List<double[]> starts) {
        JointProblem own = problem;
        return new Landscape(rows -> () -> own.over(rows), own::reparameterization, starts);
    }

    /** The maxima without covariates. */
    private List<Maximum> bareMaxima() {
        JointProblem bare = problem.bare();
        return new JointFitter(bare, passes).climbFrom(bare.guesses());
    }

    /**
     * The maxima that are reached from the guesses and from the fit without covariates. An effect may be explained by
     * one predictor or by another, so each in turn is also given its covariates first.
     */
    private List<Maximum> maxima(Maximum bare) {
        int[] varying = IntStream.range(0, problem.predictors().count())
                .filter(problem::hasCovariates)
                .toArray();
        double[] plain = problem.predictors().pointWith(bare.parameters());
        if (varying.length == 0) {
            return problem.predictors().size() == bare.parameters().length ? List.of(bare) : climbFrom(List.of(plain));
        }
        List<double[]> starts = new ArrayList<>(problem.guesses());
        starts.add(plain);
        if (varying.length > 1) {
            starts.addAll(passes.together(Arrays.stream(varying)
                    .<Supplier<double[]>>mapToObj(k -> () ->
                            climb(plain, problem.free(other -> other == k)).parameters())
                    .toList()));
        }
        return climbFrom(starts);
    }

    private List<Maximum> climbFrom(List<double[]> starts) {
        return distinct(passes.together(starts.stream()
                .<Supplier<Maximum>>map(start -> () -> JointRidge.follow(problem, passes, climb(start, problem.free())))
                .toList()));
    }

    private Maximum climb(double[] start, int[] free) {
        return NewtonRaphson.maximize(problem.over(passes), start, free);
    }

    /** Each maximum once, the highest first. Of the searches that reached it, the first that converged is kept. */
    private static List<Maximum> distinct(List<Maximum> found) {
        List<Maximum> kept = new ArrayList<>();
        found.stream()
                .sorted(Comparator.comparing(maximum -> !maximum.converged()))
                .forEach(next -> {
                    double height = next.logLikelihood();
                    if (next.evaluation().isFinite()
                            && kept.stream()
                                    .allMatch(known ->
                                            Math.abs(known.logLikelihood() - height) > SAME * Math.abs(height))) {
                        kept.add(next);
                    }
                });
        kept.sort(Comparator.comparingDouble(maximum -> -maximum.logLikelihood()));
        return kept.isEmpty() ? List.of(found.get(0)) : kept;
    }

    /** The highest maximum for all rows, from those for the pilot's. Empty if the sample may mislead. */
    private Optional<Maximum> scaledUp(Survey survey, Pilot pilot, List<Maximum> onSample) {
        if (!onSample.get(0).isRegular()) {
            return Optional.empty();
        }
        double factor = (double) survey.sample().seen() / pilot.size();
        List<Optional<Maximum>> found = onSample.stream()
                .filter(Maximum::isRegular)
                .map(maximum -> Surrogate.tryFrom(
                        problem.over(passes), problem.over(pilot.passes()), factor, maximum, problem.free()))
                .toList();
        return found.stream().allMatch(Optional::isPresent)
                ? found.stream().flatMap(Optional::stream).max(Comparator.comparingDouble(Maximum::logLikelihood))
                : Optional.empty();
    }

    /** Fits the model without covariates from near its maxima, and tests the covariates there. */
    private ChosenFit.Null nullTest(List<Maximum> near) {
        List<double[]> starts = near.stream()
                .filter(Maximum::isRegular)
                .map(Maximum::parameters)
                .toList();
        Maximum bare = (near.get(0).isRegular()
                        ? new JointFitter(problem.bare(), passes).climbFrom(starts)
                        : bareMaxima())
                .get(0);
        return nullAt(bare.converged(), problem.predictors().pointWith(bare.parameters()));
    }

    /** Tests the covariates at the point where the search without them stopped. */
    private ChosenFit.Null nullAt(boolean converged, double[] point) {
        return converged
                ? ChosenFit.Null.at(problem.over(passes).at(point).select(problem.free()))
                : new ChosenFit.Null(Double.NaN, Double.NaN);
    }
}
