/**
 * Parametric survival models. {@link dev.riskset.parametric.Parametric} fits a regression in any family, and
 * {@link dev.riskset.parametric.ChooseDistribution} ranks families. {@link dev.riskset.parametric.GoodnessOfFit} tests
 * given parameters, {@link dev.riskset.parametric.CompareParametric} compares those of groups, and
 * {@link dev.riskset.parametric.DistributionFunctions} tabulates a given distribution.
 *
 * <p>In the source, {@code family} has a file for each family's hazard. In {@code fit}, {@code SurvivalLikelihood} is
 * the censored likelihood, {@code FittedLifetime} predicts, {@code CoxSnell} gives residuals and {@code FamilyRanking}
 * compares families. In {@code sample} are the methods without covariates: {@code SampleLimits} and
 * {@code SampleEstimators} for one sample, {@code GivenParameterTests} and {@code HollanderProschan} for its fit, and
 * {@code JointFit} and {@code TwoSampleTests} for groups.
 */
@NullMarked
package dev.riskset.parametric;

import org.jspecify.annotations.NullMarked;
