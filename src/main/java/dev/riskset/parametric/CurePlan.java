package dev.riskset.parametric;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Passes;
import dev.riskset.parametric.family.Cure;
import dev.riskset.parametric.family.CureFamily;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.fit.CureLikelihood;
import dev.riskset.parametric.fit.FittedFamily;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.fit.SurvivalLikelihood;
import dev.riskset.regression.FurtherCovariates;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.HasTermTests;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.design.Predictors;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.JointFitter;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads the options of a cure model, and fits it to a group's rows.
 *
 * @param ofEta the formula's entries that act on η
 * @param ofCure those that act on logit π
 */
record CurePlan(Cure kind, List<Integer> ofEta, List<Integer> ofCure) implements Serializable {
    /** Refuses the options that do not go with cure, or that need it. */
    static void check(Stage<?> stage) {
        if (!stage.has(Parametric.CURE)) {
            InputException.check(
                    stage.value(Parametric.CURE_COVARIATES).isEmpty(),
                    "cure-covariates cannot be used without cure; set cure to mixture or non-mixture");
            return;
        }
        Distribution distribution = stage.value(HasDistribution.DISTRIBUTION);
        InputException.check(
                Families.ACCELERATED.contains(distribution),
                "cure cannot be used with the distribution " + Words.label(distribution) + "; choose from "
                        + Families.ACCELERATED.stream().map(Words::label).collect(Collectors.joining(", ")));
        stage.refuse("with cure", HasModelOptions.STRATA, HasModelOptions.FIXED, HasInference.SELECTION);
        Stream.of(Parametric.PLOTS, HasTermTests.TERM_TESTS)
                .filter(stage::value)
                .forEach(flag -> stage.refuse("with cure", flag));
    }

    /** Empty without the option {@code cure}. */
    static Optional<CurePlan> of(Stage<?> stage, Formula formula) {
        return stage.find(Parametric.CURE)
                .map(kind -> new CurePlan(
                        kind,
                        FurtherCovariates.entriesOfEta(stage, formula),
                        FurtherCovariates.entriesOf(stage, Parametric.CURE_COVARIATES)));
    }

    Attempt<GroupModel> fit(ModelPlan plan, Distribution distribution, Survey survey, Passes passes) {
        FollowUpTotals totals = FollowUpTotals.of(survey.totals());
        if (totals.events() == 0) {
            return Attempt.failed(Attempt.NO_EVENTS);
        }
        SurvivalLikelihood survival = plan.likelihood(new CureFamily(kind, distribution.family()), survey, passes);
        CureLikelihood likelihood = new CureLikelihood(survival, ofEta, ofCure);
        ChosenFit chosen = JointFitter.fit(plan.spec(), likelihood, survey, passes, totals.size(), totals.events());
        Predictors predictors = likelihood.predictors(chosen.fit().design());
        return Attempt.of(new GroupModel(
                survival, chosen, new FittedFamily(distribution, new double[0], List.of(), kind, predictors, null)));
    }
}
