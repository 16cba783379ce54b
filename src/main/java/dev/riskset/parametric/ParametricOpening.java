package dev.riskset.parametric;

import dev.riskset.engine.Words;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.regression.VaryingCovariates;

/** The sentences with which a report introduces a parametric model. */
final class ParametricOpening {
    private ParametricOpening() {}

    static String method(Parametric stage, ModelPlan plan) {
        Distribution distribution = stage.value(Parametric.DISTRIBUTION);
        String effects =
                switch (distribution.family().ratio()) {
                    case TIME -> " Covariates stretch time, so their effects are time ratios.";
                    case HAZARD -> " The effects of covariates are hazard ratios.";
                    case NONE -> "";
                };
        return "The " + Families.spelt(distribution)
                + stage.find(Parametric.CURE)
                        .map(kind -> " " + Words.label(kind) + " cure")
                        .orElse("") + " model of "
                + (stage.has(Parametric.EXPECTED_RATE) ? "the excess hazard" : "survival")
                + ", fitted by maximum likelihood"
                + (plan.followUp().hasIntervals() ? " to interval-censored times" : "")
                + (plan.spec().isClustered() ? ", with robust (sandwich) errors." : ".")
                + (plan.spec().formula().entries().isEmpty() ? "" : effects)
                + (VaryingCovariates.exist(stage)
                        ? " They change with time for "
                                + String.join(
                                        ", ",
                                        stage.value(Parametric.TIME_VARYING).keySet()) + "."
                        : "")
                + (stage.value(Parametric.CURE_COVARIATES).isEmpty()
                        ? ""
                        : " The ratios of the (cure) terms are odds ratios of cure.");
    }
}
