/**
 * The lifetime distributions of Lee &amp; Wang, chapter 6, which need no Spark.
 * {@link dev.riskset.parametric.family.Lifetime} is the way in. Each family gives its hazard h(t) and cumulative hazard
 * H(t). From these follow survival S = exp(−H), the density f = hS, the quantiles by solving for H, and the moments by
 * integrating S. Compare R's {@code pexp}, {@code pweibull} (with scale 1/λ), {@code plnorm} and {@code pgamma}.
 *
 * <p>Read in this order: {@link dev.riskset.parametric.family.Distribution}, the families by name; {@code Family}, what
 * each must give; {@code Exponential}, the simplest; {@code LocationScale}, the Weibull, lognormal and log-logistic;
 * {@code GeneralizedGamma} with its error law {@code LogGammaLaw}, and its special case {@code Gamma}; the proportional
 * hazards families {@code Gompertz}, {@code LinearExponential}, {@code PiecewiseExponential} and {@code RoystonParmar};
 * {@link dev.riskset.parametric.family.Cure} and {@code CureFamily}, a family with a cured share;
 * {@code Functionals}, quantiles and moments; {@code Parameters}, checks of given values; and
 * {@link dev.riskset.parametric.family.Lifetime}, one member of a family. All but the three that are linked are internal.
 */
@NullMarked
package dev.riskset.parametric.family;

import org.jspecify.annotations.NullMarked;
