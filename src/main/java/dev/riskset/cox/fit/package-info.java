/**
 * Cox's model h(t | x) = h₀(t)·exp(b′x), and what is computed from a fit. The estimate of b maximises the log partial
 * likelihood Σ [b′x − log Σ exp(b′x)], in which the outer sum is over events and the inner over each event's risk set:
 * Cox (1972), Lee &amp; Wang (12.1.7). Tied events follow Efron (12.1.16) unless another method is chosen, and the
 * baseline hazard is Breslow's (12.3.2), with Efron's denominators under his ties.
 * R's {@code coxph}, {@code survfit} and {@code cox.zph} check them.
 *
 * <p>Read in this order: {@link PartialLikelihood}, with its score and information; {@link CoxFitter}, which maximises
 * it as a {@code CoxSearch}; {@link CoxGroup}, the fit; {@link Baseline}, the baseline hazard and predictions; {@link RowResiduals};
 * {@link GrambschTherneau}, the test of proportional hazards, with its {@code TimeFunction};
 * {@link CoefficientCurves}, which show how the hazards depart from that;
 * {@link RobustScore}, the
 * score test under sampling weights. Then the special cases: {@code ExactTies}, the other likelihoods of ties;
 * {@code Scatter}, the information where round-off threatens; {@link Frailty}, with its passes in
 * {@code FrailtySweeps}; {@code CoxLandscape}, the objective of profile limits, and with {@code FirthTraces} that of
 * Firth's correction.
 */
@Internal
@NullMarked
package dev.riskset.cox.fit;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
