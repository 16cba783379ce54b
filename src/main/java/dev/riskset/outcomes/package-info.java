/**
 * Risk factors for binary, categorical and count outcomes: Lee &amp; Wang, chapter 14.
 *
 * <p>The analyses, with the internal classes that state and compute their formulas:
 * <ul>
 *   <li>{@link Proportions}: {@code crosstab.Proportion}.
 *   <li>{@link Contingency}: {@code crosstab.Counts} and {@code crosstab.Association} for tests,
 *       {@code crosstab.MantelHaenszelEffects} for effects, and {@code crosstab.MeanComparison} for numeric variables.
 *   <li>{@link Logistic}: {@code fit.BinaryLikelihood}, and {@code fit.BinaryChecks} for its fit.
 *   <li>{@link ConditionalLogistic}: {@code fit.MatchedSets}.
 *   <li>{@link Multinomial}: {@code fit.Softmax}.
 *   <li>{@link Ordinal}: {@code fit.OrdinalLikelihood}, and {@code fit.ProportionalOdds} for its test.
 *   <li>{@link Poisson}: {@code fit.PoissonLikelihood}.
 *   <li>{@link Linear}: {@code fit.NormalLikelihood}.
 * </ul>
 */
@NullMarked
package dev.riskset.outcomes;

import org.jspecify.annotations.NullMarked;
