/**
 * Estimates and tests for samples without covariates: Lee &amp; Wang, chapters 7 to 10. The exact results rest mostly
 * on one fact: for an exponential with r events, 2λΣt is χ² on 2r degrees of freedom (7.2.12), exactly so if follow-up
 * ends at the rth event. The large-sample tests use the likelihood in the family's own parameters, as in 2(l − l₀) of
 * (9.1.2) and (10.1.2). R's {@code qchisq}, {@code pf} and {@code t.test} check the first kind, and {@code survreg} the
 * likelihoods of the second.
 *
 * <p>Read in this order: {@link dev.riskset.parametric.sample.SampleLimits}, exact limits;
 * {@link dev.riskset.parametric.sample.PointEstimate}, {@link dev.riskset.parametric.sample.SampleEstimators} and
 * {@code BestLinear}, other estimators; {@link dev.riskset.parametric.sample.GuaranteeFit}, the two-parameter
 * exponential; {@link dev.riskset.parametric.sample.PlottingPaper}, probability and hazard plots;
 * {@link dev.riskset.parametric.sample.SampleLikelihood}, the likelihood in the parameters;
 * {@link dev.riskset.parametric.sample.GivenParameterTests} and
 * {@link dev.riskset.parametric.sample.HollanderProschan}, tests of given values;
 * {@link dev.riskset.parametric.sample.JointFit} and {@link dev.riskset.parametric.sample.TwoSampleTests}, comparisons
 * of groups.
 */
@Internal
@NullMarked
package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
