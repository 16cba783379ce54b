/**
 * Maximises a likelihood, selects covariates and tests them. Newton-Raphson repeats β ← β + I⁻¹U, with the score U and
 * the observed information I, Lee &amp; Wang (7.1.3). A set of coefficients is tested by the likelihood ratio 2(l₁ −
 * l₀), by Wald's β′V⁻¹β with their covariance V, or by the score statistic U′I⁻¹U at the fit without them. Selection
 * follows Lee &amp; Wang §11.9.1.
 *
 * <p>Read in this order: {@link ModelSpec}, what is to be fitted; {@link LikelihoodFitter}, the {@link Fitter} of most
 * models; {@code Problem} and {@code Solver}, which start the search and handle boundaries with {@code InteriorPoint};
 * {@link Fit} and its {@link Estimates}, made by a {@link Reparameterization}; {@link Selection} with {@code
 * StepwiseSearch}, which end in a {@link ChosenFit}; the tests {@link TermTest} and {@link Contrast}. {@code
 * Divergence} words the warnings, and an {@link Attempt} stands for a group that may have no fit.
 *
 * <p>A {@link Landscape} keeps what was maximised, for profile limits. {@link FirthFitter} fits and tests with Firth's correction.
 *
 * <p>{@link JointFitter} and {@code JointProblem} fit a model with several linear predictors, such as a cure model.
 */
@Internal
@NullMarked
package dev.riskset.regression.fit;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
