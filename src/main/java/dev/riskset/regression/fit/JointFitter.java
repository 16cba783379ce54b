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
import java.util.OptionalInt;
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

    /** A search that gives up with the intercept of a {@link JointLikelihood#ridge} below this is on that ridge. */
    private static final double ON_RIDGE = -10;

    /** A ridge is followed for at most so many powers of ten. */
    private static final int MOST_STRIDES = 15;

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
        double factor = (double) survey.sample().seen() / pilot.size();
        JointFitter all = new JointFitter(problem, passes);
        JointFitter first = pilot.isSmall() ? new JointFitter(problem, pilot.passes()) : all;
        List<Maximum> bare = first.bareMaxima();
        List<Maximum> found = first.maxima(bare.get(0));
        Maximum best = pilot.isSmall()
                ? all.scaledUp(pilot.passes(), factor, found)
                        .orElseGet(() -> all.maxima(all.bareMaxima().get(0)).get(0))
                : found.get(0);
        return new ChosenFit(
                new Selection.Choice(problem.finish(best, passes, spec), List.of(), List.of()),
                size,
                events,
                rows -> new JointFitter(problem, rows).nullTest(bare),
                new Landscape(
                        rows -> () -> problem.over(rows),
                        problem::reparameterization,
                        Stream.concat(
                                        Stream.of(problem.guesses().get(0)),
                                        found.stream().skip(1).map(Maximum::parameters))
                                .toList()));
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
                .<Supplier<Maximum>>map(start -> () -> alongRidge(climb(start, problem.free())))
                .toList()));
    }

    private Maximum climb(double[] start, int[] free) {
        return NewtonRaphson.maximize(problem.over(passes), start, free);
    }

    /**
     * Newton's straight steps creep along a curved ridge. So its predictor is made ten times larger, its intercept is held
     * there while the rest is maximised, and so on until the likelihood has reached its limit.
     */
    private Maximum alongRidge(Maximum stopped) {
        OptionalInt ridge = problem.pass().likelihood().ridge();
        if (stopped.converged() || ridge.isEmpty()) {
            return stopped;
        }
        int[] places = problem.predictors().places()[ridge.getAsInt()];
        int[] others = Arrays.stream(problem.free()).filter(j -> j != places[0]).toArray();
        Maximum last = stopped;
        for (int stride = 1; stride <= MOST_STRIDES && last.parameters()[places[0]] < ON_RIDGE; stride++) {
            double[] further = last.parameters().clone();
            Arrays.stream(places).forEach(j -> further[j] *= 10);
            Maximum next = climb(further, others);
            double gain = next.logLikelihood() - last.logLikelihood();
            double negligible = SAME / 100 * Math.abs(last.logLikelihood());
            if (!next.converged() || gain < -negligible) {
                break;
            }
            if (gain <= negligible) {
                return new Maximum(
                        next.parameters(),
                        next.evaluation(),
                        stopped.iterations() + stride,
                        Maximum.Stop.CONVERGED,
                        List.of(0, places[0]));
            }
            last = next;
        }
        return stopped;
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

    /** The highest maximum for all rows, which are {@code factor} times a sample's. Empty if the sample may mislead. */
    private Optional<Maximum> scaledUp(Passes sample, double factor, List<Maximum> onSample) {
        if (!onSample.get(0).isRegular()) {
            return Optional.empty();
        }
        List<Optional<Maximum>> found = onSample.stream()
                .filter(Maximum::isRegular)
                .map(maximum ->
                        Surrogate.tryFrom(problem.over(passes), problem.over(sample), factor, maximum, problem.free()))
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
        if (!bare.converged()) {
            return new ChosenFit.Null(Double.NaN, Double.NaN);
        }
        return ChosenFit.Null.at(problem.over(passes)
                .at(problem.predictors().pointWith(bare.parameters()))
                .select(problem.free()));
    }
}
