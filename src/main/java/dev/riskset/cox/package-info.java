/**
 * Cox regression ({@link dev.riskset.cox.Cox}), recurrent events ({@link dev.riskset.cox.Recurrent}) and competing
 * risks ({@link dev.riskset.cox.CumulativeIncidence}, {@link dev.riskset.cox.FineGray}). Every fit uses all rows.
 *
 * <p>Each formula and its source stand in the file that computes it, in these internal sub-packages:
 *
 * <ul>
 * <li>Efron's and Breslow's partial likelihoods, Lee &amp; Wang (12.1.16) and (12.1.15): {@code fit.PartialLikelihood}
 * <li>the discrete and exact likelihoods of ties: {@code fit.ExactTies}
 * <li>the baseline hazard, Lee &amp; Wang (12.3.2), and predicted survival: {@code fit.Baseline}
 * <li>standardised curves and their errors: {@code standard.StepWalk}
 * <li>the test of proportional hazards: {@code fit.GrambschTherneau}; residuals: {@code fit.RowResiduals}
 * <li>coefficients as smooth functions of time: {@code fit.CoefficientCurves}
 * <li>the robust score test: {@code fit.RobustScore}; shared frailty: {@code fit.Frailty}
 * <li>Harrell's concordance: {@code concordance.Concordance}
 * <li>the risk sets of recurrent events: {@code hazard.Histories}; Fine and Gray's weights: {@code hazard.EventTimes}
 * <li>cumulative incidence: {@code incidence.AalenJohansen}; its comparison: {@code incidence.GrayTest}
 * </ul>
 */
@NullMarked
package dev.riskset.cox;

import org.jspecify.annotations.NullMarked;
