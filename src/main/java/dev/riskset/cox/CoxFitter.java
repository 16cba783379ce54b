package dev.riskset.cox;

import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Surrogate;
import dev.riskset.regression.Attempt;
import dev.riskset.regression.Candidates;
import dev.riskset.regression.Design;
import dev.riskset.regression.Fit;
import dev.riskset.regression.Fitted;
import dev.riskset.regression.Reporting;
import dev.riskset.regression.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Fits Cox models to one group's rows; on large data, starting from a fit to the survey's sample. */
final class CoxFitter implements Candidates {
    private final CoxPlan plan;
    private final PartialLikelihood likelihood;
    private final Passes passes;
    private final double events;
    private final double factor;
    private final Optional<Rough> rough;

    private record Rough(PartialLikelihood likelihood, Passes passes) {}

    /** The estimable terms, and a marked change of each coefficient. */
    private record Terms(int[] free, double[] units) {}

    /** {@code passes} are arranged already. */
    CoxFitter(CoxPlan plan, PartialLikelihood likelihood, Passes passes, Sample sample, double events) {
        this.plan = plan;
        this.likelihood = likelihood;
        this.passes = passes;
        this.events = events;
        factor = (double) sample.seen() / (double) sample.size();
        rough = sample.rows()
                .filter(any -> sample.isSmall()
                        && !likelihood.ties().enumerates()
                        && !plan.risks().competing())
                .map(rows -> {
                    SegmentedLayout layout = SegmentedLayout.local(plan.risks(), rows);
                    return new Rough(
                            new PartialLikelihood(layout, likelihood.ties(), likelihood.kernel(), likelihood.rows()),
                            layout.arrange(Passes.over(List.of(rows))));
                });
    }

    @Override
    public Fit fit(Design design) {
        double[] zero = new double[design.size()];
        if (rough.isPresent() && design.size() > 1) {
            Terms terms = terms(design, rough.get().likelihood, rough.get().passes, events / factor);
            Objective onSample = objective(design, rough.get().likelihood, rough.get().passes, terms);
            // In a sample of many small strata, few rows still have company.
            boolean telling =
                    terms.free.length == design.size() - 1 && -onSample.at(zero).logLikelihood() > events / factor;
            Optional<Maximum> start = Optional.of(onSample)
                    .filter(any -> telling)
                    .map(objective -> NewtonRaphson.maximize(objective, zero, terms.free))
                    .filter(Maximum::isRegular);
            if (start.isPresent()) {
                return finish(
                        design,
                        Surrogate.maximize(
                                objective(design, likelihood, passes, terms),
                                onSample,
                                factor,
                                start.get().parameters(),
                                terms.free),
                        terms.free);
            }
        }
        PartialLikelihood.Result first = likelihood.at(passes, design, zero);
        Terms terms = likelihood.ties().enumerates()
                ? terms(design, likelihood, passes, events)
                : terms(design, first, events);
        return finish(
                design,
                NewtonRaphson.maximize(
                        objective(design, likelihood, passes, terms).knowing(zero, first.evaluation()),
                        zero,
                        terms.free),
                terms.free);
    }

    @Override
    public double scoreStatistic(Fit smaller, Design larger) {
        Terms terms = terms(larger, likelihood, passes, events);
        Evaluation there = likelihood
                .at(
                        passes,
                        larger,
                        larger.embed(smaller.design(), smaller.maximum().parameters()))
                .evaluation()
                .select(terms.free);
        return Fitted.Null.at(there).score();
    }

    @Override
    public <R> List<R> together(List<Supplier<R>> tasks) {
        return passes.together(tasks);
    }

    /** The model without covariates has no parameters, so it is one evaluation. */
    static Fn<Passes, Fitted.Null> nullTest(PartialLikelihood likelihood, Design design, int[] free) {
        return group -> Fitted.Null.at(likelihood
                .at(likelihood.layout().arrange(group), design, new double[design.size()])
                .evaluation()
                .select(free));
    }

    private static Terms terms(Design design, PartialLikelihood likelihood, Passes passes, double events) {
        return terms(
                design,
                likelihood.at(
                        passes,
                        design,
                        likelihood.layout().sweep(passes, likelihood.recipe(design, new double[design.size()]))),
                events);
    }

    /** A term that is constant within every risk set has no information at 0. */
    private static Terms terms(Design design, PartialLikelihood.Result atZero, double events) {
        double[][] information = atZero.evaluation().information();
        return new Terms(
                Arrays.stream(Matrices.independentColumns(information, atZero.moments()))
                        .filter(j -> j > 0)
                        .toArray(),
                IntStream.range(0, design.size())
                        .mapToDouble(j -> design.isIndicator(j) ? 1 : Math.sqrt(events / information[j][j]))
                        .toArray());
    }

    private static Objective objective(Design design, PartialLikelihood likelihood, Passes passes, Terms terms) {
        return Objective.of(point -> likelihood.at(passes, design, point).evaluation(), point -> terms.units);
    }

    private Fit finish(Design design, Maximum maximum, int[] free) {
        Setting setting = plan.setting();
        return Fit.of(
                design,
                maximum,
                free,
                Reporting.ofSlopes(design, maximum.parameters(), free),
                () -> setting.isClustered() && free.length > 0
                        ? Optional.of(likelihood.meat(
                                passes, design, maximum.parameters(), setting.cluster(), plan.repeated()))
                        : Optional.empty(),
                events > 0 ? List.of() : List.of(Attempt.NO_EVENTS));
    }
}
