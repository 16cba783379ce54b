/**
 * Tests of equal survival in two or more groups (Lee &amp; Wang, chapter 5). Most give a vector U with an element for
 * each group, positive for excess events, and its covariance V. Both are summed over strata, and U′V⁻U is chi-square on
 * the rank of V. A weighted log-rank test has U = Σ w·(observed − expected events) over the event times; R's
 * {@code survdiff} checks it. A linear rank test gives each row a score, and U sums the scores of each group.
 *
 * <p>Read in this order:
 *
 * <ol>
 *   <li>{@code Pooled}: the curves of all groups together
 *   <li>{@link RankTest}: each test's weight or scores
 *   <li>{@code RankWalk} and {@link MantelHaenszel}: the formulas of U and V
 *   <li>{@link TestSums}, {@link ContrastSums} and {@link ComparisonSums}: U and V for one test, for all tests, and for
 *     all pairs of groups
 *   <li>{@link RankResult}: statistics and p-values
 *   <li>{@link RankPairs}: pairs after a Kruskal-Wallis test
 *   <li>{@link Permutations}: exact p-values
 *   <li>{@code RankResiduals} and {@code ClusterScores}: the robust V
 *   <li>{@link RankScan}: the passes over the data
 * </ol>
 */
@Internal
@NullMarked
package dev.riskset.curves.rank;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
