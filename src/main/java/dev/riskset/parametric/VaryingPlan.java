package dev.riskset.parametric;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.fit.FittedFamily;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.fit.SplineKnots;
import dev.riskset.parametric.fit.SurvivalLikelihood;
import dev.riskset.parametric.fit.VaryingLikelihood;
import dev.riskset.parametric.fit.VaryingRows;
import dev.riskset.parametric.fit.VaryingSpline;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.HasTermTests;
import dev.riskset.regression.VaryingCovariates;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Predictors;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.design.VaryingEffect;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.JointFitter;
import dev.riskset.regression.fit.LikelihoodFitter;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;

/** Reads the options of a model with time-varying effects, and fits it to a group's rows. */
record VaryingPlan(ModelPlan plan, List<VaryingEffect> effects) implements Serializable {
    /** Refuses the options that do not go with time-varying effects. */
    static void check(Stage<?> stage) {
        if (VaryingCovariates.exist(stage)) {
            Distribution distribution = stage.value(HasDistribution.DISTRIBUTION);
            InputException.check(
                    distribution == Distribution.ROYSTON_PARMAR,
                    "time-varying cannot be used with the distribution " + Words.label(distribution)
                            + "; choose royston-parmar");
            stage.refuse("with time-varying", HasInference.SELECTION);
            if (stage.value(HasTermTests.TERM_TESTS)) {
                stage.refuse("with time-varying", HasTermTests.TERM_TESTS);
            }
        }
    }

    boolean isEmpty() {
        return effects.isEmpty();
    }

    /** Whether a covariate's term has one ratio at all times. */
    boolean isConstant(Coefficient coefficient) {
        return effects.stream()
                .noneMatch(effect -> effect.sharesVariable(plan.spec().formula(), coefficient.entry()));
    }

    Attempt<GroupModel> fit(Survey survey, Passes passes) {
        Attempt<double[]> cuts = plan.cuts(Distribution.ROYSTON_PARMAR, survey, passes);
        double[] baseline = cuts.result();
        if (baseline == null) {
            return Attempt.failed(cuts.reason());
        }
        List<VaryingSpline.Knots> knots =
                new SplineKnots(plan.followUp(), plan.sampling()).place(effects, baseline, passes);
        for (VaryingSpline.Knots own : knots) {
            if (!Sequences.increase(own.times())) {
                return Attempt.failed(
                        "the time-varying knots of " + own.covariate()
                                + " do not increase, since the event times are too tied or lie beyond the boundary knots, so lower its degrees of freedom");
            }
        }
        return Attempt.of(fit(new VaryingSpline(baseline, knots), survey, passes));
    }

    private GroupModel fit(VaryingSpline spline, Survey survey, Passes passes) {
        SurvivalLikelihood proportional =
                plan.likelihood(Distribution.ROYSTON_PARMAR.family(spline.baseline()), survey, passes);
        VaryingLikelihood likelihood =
                new VaryingLikelihood(plan.likelihood(spline.family(), survey, passes), spline, effects);
        ChosenFit chosen = JointFitter.extend(
                plan.spec(),
                likelihood,
                new LikelihoodFitter(plan.spec(), proportional, survey, passes),
                likelihood::embed,
                survey,
                passes,
                proportional.totals().size(),
                proportional.totals().events());
        Predictors predictors = likelihood.predictors(chosen.fit().design());
        return new GroupModel(
                likelihood.survival(),
                chosen,
                new FittedFamily(
                        Distribution.ROYSTON_PARMAR, spline.baseline(), List.of(), null, predictors, spline.varying()));
    }

    /** The likelihood keeps only the events' hazards above 0, and only at their own times. */
    void warnOfFallingHazards(Cohort cohort, Revisits groups, SortedMap<Key, GroupModel> models) {
        String hazard = plan.expectedRate() == Block.ABSENT ? "hazard" : "excess hazard";
        groups.revisit(models, VaryingRows::countFalling).forEach((key, count) -> {
            if (count > 0) {
                cohort.warn(
                        key,
                        "the fitted " + hazard + " of " + Words.count(count, "row")
                                + " is below 0 at some times, where their survival rises and their hazards and ratios are left empty;"
                                + " if that is implausible, lower the degrees of freedom in time-varying or df");
            }
        });
    }
}
