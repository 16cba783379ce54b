/**
 * Survival curves without a model, and their comparison. {@link KaplanMeier} estimates curves, quantiles and restricted
 * means, {@link ClinicalLifeTable} makes actuarial life tables, and {@link Compare} tests whether groups differ.
 * {@link KaplanMeierCurve} and {@link RiskSets} each make one table, as steps of a Pipeline.
 *
 * <p>The formulas are in the source of the sub-packages:
 *
 * <ul>
 *   <li>Kaplan-Meier, Greenwood and Nelson-Aalen: {@code productlimit.ProductLimit}. Beside it are
 *     {@code QuantileSearch}, {@code RestrictedMean}, {@code ConfidenceBand} and, for robust errors,
 *     {@code ClusterInfluence}.
 *   <li>The clinical life table: {@code actuarial.Actuarial}.
 *   <li>Log-rank and other tests: {@code rank.RankTest} has their weights and scores, {@code rank.RankWalk} their sums,
 *     and {@code rank.RankResult} their statistics.
 *   <li>Interval-censored times: {@code turnbull.Turnbull}.
 * </ul>
 */
@NullMarked
package dev.riskset.curves;

import org.jspecify.annotations.NullMarked;
