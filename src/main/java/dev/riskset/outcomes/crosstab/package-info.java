/**
 * Proportions, tables of counts and comparisons of means, without a model: Lee &amp; Wang §14.1. In a table of groups
 * by outcomes, independence is tested by X² = Σ(O − E)²/E (14.1.2), where E = RC/N for a cell with the margins R and C
 * among N (14.1.1). A 2 × 2 table has the odds ratio ad/(bc) (14.1.5). Over strata, the tests and effects are those of
 * Mantel and Haenszel (1959), such as the odds ratio Σ(ad/N)/Σ(bc/N). R's {@code prop.test}, {@code chisq.test},
 * {@code fisher.test}, {@code mantelhaen.test}, {@code t.test} and {@code kruskal.test} check them.
 *
 * <p>Read in this order:
 * <ol>
 *   <li>{@link Proportion}: one proportion, with Wilson's and other limits.
 *   <li>{@link Levels}: the levels of a group or an outcome.
 *   <li>{@link Discrepancy}: one count's term in a chi-square statistic.
 *   <li>{@link Counts}: a table and its tests of independence.
 *   <li>{@link Fourfold}: a 2 × 2 table, with Fisher's test and Cornfield's limits.
 *   <li>{@code Association}: the Cochran-Mantel-Haenszel tests.
 *   <li>{@link MantelHaenszelEffects}: the pooled risk difference, risk ratio and odds ratio.
 *   <li>{@link LevelComparison}: their limits and tests.
 *   <li>{@link Homogeneity}: Breslow and Day's test, and Tarone's.
 *   <li>{@link LevelWeights}: how weights travel through a shuffle.
 *   <li>{@link CrossTabulation}: the passes that form all of these over strata.
 *   <li>{@link RankSums}: midranks, and the Kruskal-Wallis test.
 *   <li>{@link MeanComparison}: t, F and rank tests of a numeric variable.
 * </ol>
 */
@Internal
@NullMarked
package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
