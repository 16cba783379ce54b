/**
 * Maximum likelihood for any family, with covariates in a linear predictor η: Lee &amp; Wang §7.1 and chapter 11. The
 * log-likelihood sums log f(t) over exact times and log(S(lower) − S(upper)) over censored ones (7.1.9), less log
 * S(entry) for each delayed entry. The covariance is the inverse of the observed information (7.1.5), and whatever is
 * derived from the coefficients has delta-method errors. R's {@code survreg} checks the exponential, Weibull, lognormal
 * and log-logistic.
 *
 * <p>Read in this order: {@link dev.riskset.parametric.fit.FollowUpTotals}, the sums of the first pass;
 * {@link dev.riskset.parametric.fit.SurvivalLikelihood}, each row's term; {@code AftTile}, {@code SplineTile} and
 * {@code TabulatedTile}, its fast paths;
 * {@link dev.riskset.parametric.fit.Strata}, {@link dev.riskset.parametric.fit.SplineKnots},
 * {@link dev.riskset.parametric.fit.EmptyPieces} and {@code Barrier}, what particular families need;
 * {@link dev.riskset.parametric.fit.CureLikelihood}, cure models;
 * {@link dev.riskset.parametric.fit.VaryingSpline}, {@link dev.riskset.parametric.fit.VaryingLikelihood} and
 * {@link dev.riskset.parametric.fit.VaryingRows}, time-varying effects;
 * {@link dev.riskset.parametric.fit.GroupModel}, a group's fit and its ratios;
 * {@link dev.riskset.parametric.fit.FittedFamily}, what is saved of it;
 * {@link dev.riskset.parametric.fit.FittedLifetime}, predictions; {@link dev.riskset.parametric.fit.AverageSurvival},
 * the curve to set beside Kaplan-Meier's; {@link dev.riskset.parametric.fit.FamilyCurveSums}, standardised curves;
 * {@link dev.riskset.parametric.fit.CoxSnell}, residuals; and
 * {@link dev.riskset.parametric.fit.FamilyRanking}, AIC, BIC and nested tests.
 */
@Internal
@NullMarked
package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
