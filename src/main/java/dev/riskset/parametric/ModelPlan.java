package dev.riskset.parametric;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.text.Domain;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.LocationScale;
import dev.riskset.parametric.family.Parameters;
import dev.riskset.parametric.fit.EmptyPieces;
import dev.riskset.parametric.fit.FittedFamily;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.fit.SplineKnots;
import dev.riskset.parametric.fit.Strata;
import dev.riskset.parametric.fit.SurvivalLikelihood;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.LikelihoodFitter;
import dev.riskset.regression.fit.ModelSpec;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Reads the options of a parametric model, and fits any of the chosen families to a group's rows. It travels to
 * executors when groups are many.
 *
 * @param knots empty if they are to be placed from the data
 * @param sampling whether the weights were declared to be sampling weights
 */
record ModelPlan(
        ModelSpec spec,
        FollowUp followUp,
        int expectedRate,
        int strata,
        List<String> strataColumns,
        double[] breaks,
        double[] knots,
        int df,
        Map<String, Double> fixed,
        boolean sampling)
        implements Serializable {
    /** Asks the cohort for its columns, and refuses options that do not suit the families. */
    static ModelPlan of(Cohort cohort, List<Distribution> families, Map<String, Double> fixed) {
        Stage<?> stage = cohort.stage();
        if (families.contains(Distribution.PIECEWISE_EXPONENTIAL)) {
            stage.value(HasFamilyOptions.BREAKS);
        } else {
            stage.refuse("without piecewise-exponential", HasFamilyOptions.BREAKS);
        }
        if (!families.contains(Distribution.ROYSTON_PARMAR)) {
            stage.refuse("without royston-parmar", HasFamilyOptions.DF, HasFamilyOptions.KNOTS);
        } else if (stage.has(HasFamilyOptions.KNOTS)) {
            stage.refuse("with knots", HasFamilyOptions.DF);
        }
        FollowUp followUp = FollowUp.of(cohort);
        if (followUp.hasIntervals()) {
            stage.refuse("with lower and upper", HasModelOptions.EXPECTED_RATE);
        }
        ModelPlan plan = new ModelPlan(
                SpecReader.read(cohort),
                followUp,
                cohort.number(HasModelOptions.EXPECTED_RATE, Domain.NON_NEGATIVE),
                cohort.factor(HasModelOptions.STRATA, true).slot(),
                stage.value(HasModelOptions.STRATA),
                stage.find(HasFamilyOptions.BREAKS).orElse(new double[0]),
                stage.find(HasFamilyOptions.KNOTS).orElse(new double[0]),
                stage.value(HasFamilyOptions.DF).intValue(),
                fixed,
                Weighting.declaresSampling(stage));
        families.forEach(plan::check);
        families.stream()
                .filter(family -> !plan.family(family, new double[] {1, 2}).allowsEventAtZero())
                .findFirst()
                .ifPresent(
                        family -> followUp.rejectEventsAtZero(cohort, "the " + Words.label(family) + " distribution"));
        return plan;
    }

    private void check(Distribution distribution) {
        InputException.check(
                distribution != Distribution.TWO_PARAMETER_EXPONENTIAL,
                "distribution: two-parameter-exponential has no regular likelihood, so serves only in parametric and distribution");
        Family family = family(distribution, new double[] {1, 2});
        double[] known = Parameters.fixedCoefficients(family, fixed, "fixed");
        InputException.check(
                strata == Block.ABSENT || (family instanceof LocationScale && Double.isNaN(known[1])),
                "strata cannot be used with " + Words.label(distribution)
                        + (family instanceof LocationScale ? " and a fixed shape" : "")
                        + "; they need the free scale of a weibull, lognormal or loglogistic");
    }

    Family family(Distribution distribution, double[] splineKnots) {
        return distribution.family(distribution == Distribution.ROYSTON_PARMAR ? splineKnots : breaks);
    }

    /** This plan with some parameters known. */
    ModelPlan fixing(Map<String, Double> parameters) {
        return new ModelPlan(
                spec, followUp, expectedRate, strata, strataColumns, breaks, knots, df, parameters, sampling);
    }

    Groups<Survey> survey(Cohort cohort) {
        return spec.survey(
                cohort,
                FollowUpTotals.SUMS + (breaks.length == 0 ? 0 : breaks.length + 1),
                rows -> DoubleStream.concat(
                                Arrays.stream(FollowUpTotals.sums(followUp, rows)),
                                Arrays.stream(EmptyPieces.arrivals(breaks, followUp, rows)))
                        .toArray());
    }

    Attempt<GroupModel> fit(Distribution distribution, Survey survey, Passes passes) {
        return cuts(distribution, survey, passes).map(cuts -> {
            SurvivalLikelihood likelihood = likelihood(distribution.family(cuts), survey, passes);
            FollowUpTotals totals = likelihood.totals();
            return new GroupModel(
                    likelihood,
                    new LikelihoodFitter(spec, likelihood, survey, passes)
                            .select(survey, totals.size(), totals.events()),
                    new FittedFamily(distribution, cuts, likelihood.strata().keys()));
        });
    }

    /** The spline's knots for a group, or any other family's breaks; or else why the group cannot be fitted. */
    Attempt<double[]> cuts(Distribution distribution, Survey survey, Passes passes) {
        if (FollowUpTotals.of(survey.totals()).events() == 0) {
            return Attempt.failed(Attempt.NO_EVENTS);
        }
        if (distribution != Distribution.ROYSTON_PARMAR) {
            return Attempt.of(breaks);
        }
        double[] placed = knots.length == 0 ? new SplineKnots(followUp, sampling).place(df, passes) : knots;
        return Sequences.increase(placed)
                ? Attempt.of(placed)
                : Attempt.failed("the event times are too few or too tied for distinct knots at df " + df
                        + ", so lower it or give knots");
    }

    SurvivalLikelihood likelihood(Family family, Survey survey, Passes passes) {
        double[] known = Parameters.fixedCoefficients(family, fixed, "fixed");
        return new SurvivalLikelihood(
                family,
                followUp,
                expectedRate,
                Strata.of(strata, strataColumns, passes),
                family.breaks().length == 0 ? known : EmptyPieces.fixing(known, survey.totals()),
                FollowUpTotals.of(survey.totals()));
    }

    /**
     * Whether the model's average survival should match the Kaplan-Meier curve. It need not with intervals or excess
     * hazards, nor where delayed entry changes the mix of covariates at risk.
     */
    boolean isComparableWithKaplanMeier() {
        boolean mixed = !spec.formula().entries().isEmpty()
                || spec.formula().offset() != Block.ABSENT
                || strata != Block.ABSENT;
        return !followUp.hasIntervals() && expectedRate == Block.ABSENT && !(followUp.hasEntry() && mixed);
    }
}
