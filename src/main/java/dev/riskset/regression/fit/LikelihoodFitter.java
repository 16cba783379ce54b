package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.firth.CanonicalLikelihood;
import dev.riskset.regression.firth.Firth;
import dev.riskset.regression.firth.Leverages;
import dev.riskset.regression.sums.Likelihood;
import dev.riskset.regression.sums.LikelihoodPass;
import dev.riskset.regression.sums.TermScales;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Fits a {@link Likelihood} to one group's rows. Each fit starts from the model without covariates. On large data it is
 * first made on a {@link Pilot} sample, which leaves two or three passes over all rows. If those passes show that the
 * sample misleads, the fit starts again without it.
 */
@Internal
public final class LikelihoodFitter implements Fitter {

    private final ModelSpec spec;
    private final Likelihood likelihood;
    private final Passes passes;
    private final Passes sample;
    private final long rows;
    private final long cohortRows;
    private final long sampled;
    private final boolean warm;

    /** Whether a fit first tries the likelihood's guess, which spares many small groups the model without covariates. */
    private final boolean direct;

    /** The fit without covariates, to the sample if that is used. */
    private final Supplier<Problem.Solution> rough;

    private final TermScales bare;

    public LikelihoodFitter(ModelSpec spec, Likelihood likelihood, Survey survey, Passes passes) {
        this.spec = spec;
        this.likelihood = likelihood;
        this.passes = passes;
        Pilot pilot = Pilot.of(survey, passes);
        sample = pilot.passes();
        sampled = pilot.size();
        warm = pilot.isSmall();
        rows = survey.sample().seen();
        cohortRows = survey.cohortRows();
        Problem problem = problem(Design.bare(spec.formula()), warm);
        bare = problem.scales();
        direct = !warm && likelihood.hasOneMaximum() && Pilot.isOneOfMany(survey, passes);
        Solver solver = new Solver(problem, warm ? sample : passes);
        if (direct) {
            rough = Lazy.once(solver::solve);
        } else {
            // Fits that share their passes must not wait for one another, so this cannot be left to the first of them.
            Problem.Solution found = solver.solve();
            rough = () -> found;
        }
    }

    /** Fits the covariates, or chooses among them, for a group of this size and so many events. */
    public ChosenFit select(Survey survey, double size, double events) {
        Design design = Design.of(spec.formula(), survey);
        Selection.Choice choice =
                spec.selection().choose(this, likelihood.absorbsConstants() ? design : design.uncentred(), size);
        Problem problem = problemOf(choice.fit());
        double[] baseline = direct ? likelihood.guess() : start();
        return new ChosenFit(choice, size, events, problem.nullTest(baseline), landscape(problem, baseline));
    }

    /** Fits all covariates with Firth's correction. {@code canonical} is this fitter's likelihood. */
    public ChosenFit firth(CanonicalLikelihood canonical, Survey survey) {
        Design centred = Design.of(spec.formula(), survey);
        Design design = likelihood.absorbsConstants() ? centred : centred.uncentred();
        Problem problem = problem(design, false);
        Leverages leverages = new Leverages(design, canonical, spec.weight());
        Fn.Two<Problem, Passes, Firth> firth =
                (own, group) -> new Firth(own.over(group), leverages.over(group), own.free());
        Landscape landscape = new Landscape(
                group -> () -> firth.apply(problem, group),
                problem::reparameterization,
                List.of(new Solver(problem, passes).start(start())));
        return new FirthFitter(spec, design, problem.free(), landscape, () -> firth.apply(problem, passes), passes)
                .fit(survey, problem.nullTest(start()));
    }

    /** A finished fit has not kept the spreads of its terms, so they cost a pass when they are wanted. */
    private static Landscape landscape(Problem problem, double[] baseline) {
        LikelihoodPass pass = problem.pass();
        return new Landscape(
                        group -> {
                            TermScales scales = TermScales.of(
                                    pass.design(),
                                    pass.likelihood().absorbsConstants(),
                                    group,
                                    pass.kernel(),
                                    pass.rows());
                            return () -> new Problem(pass, scales).over(group);
                        },
                        problem::reparameterization,
                        List.of(problem.widened(baseline)))
                .boundedAt(Vectors.contains(problem.free(), problem.bounded()) ? problem.bounded() : -1);
    }

    @Override
    public Fit fit(Design design) {
        Problem problem = problem(design, warm);
        if (direct) {
            Problem.Solution found = new Solver(problem, passes).solve(likelihood.guess());
            if (found.maximum().isRegular()) {
                return problem.finish(found, passes, spec);
            }
        }
        Problem.Solution first =
                design.size() == 1 ? rough.get() : new Solver(problem, warm ? sample : passes).solve(start());
        if (!warm) {
            return problem.finish(first, passes, spec);
        }
        return new Solver(problem, passes)
                .scaleUp(sample, (double) rows / sampled, first)
                .map(solution -> problem.finish(solution, passes, spec))
                .orElseGet(() -> {
                    Problem cold = problem(design, false);
                    return cold.finish(new Solver(cold, passes).solve(), passes, spec);
                });
    }

    @Override
    public double scoreStatistic(Fit smaller, Design larger) {
        return problem(larger, true).scoreStatistic(passes, smaller.design(), smaller.maximum());
    }

    @Override
    public <R> List<R> together(List<Supplier<R>> tasks) {
        return passes.together(tasks);
    }

    private double[] start() {
        Maximum found = rough.get().maximum();
        return found.isRegular() ? found.parameters() : likelihood.guess();
    }

    /** Spreads that are taken from the sample miss its outliers, so they serve only a search that is checked against it. */
    private Problem problem(Design design, boolean bySample) {
        // Terms that are independent in the sample are so in all the rows, which saves a pass.
        TermScales scales = TermScales.of(
                design,
                likelihood.absorbsConstants(),
                bySample || sampled == rows ? sample : passes,
                spec.kernel(),
                cohortRows);
        if (bySample && !scales.isFullRank() && sampled < rows) {
            scales = TermScales.of(design, likelihood.absorbsConstants(), passes, spec.kernel(), cohortRows);
        }
        return new Problem(new LikelihoodPass(design, likelihood, spec.weight(), spec.kernel(), cohortRows), scales);
    }

    /** The problem of a finished fit, which knows its aliased terms already. */
    private Problem problemOf(Fit fit) {
        Design design = fit.design();
        int[] independent = IntStream.range(0, design.size())
                .filter(j -> j == 0 || Vectors.contains(fit.estimates().free(), j))
                .toArray();
        return new Problem(
                new LikelihoodPass(design, likelihood, spec.weight(), spec.kernel(), cohortRows),
                bare.with(independent));
    }
}
