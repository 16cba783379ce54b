/**
 * Additive hazards: h(t) = b₀(t) + b(t)′x. Aalen (1989) lets every coefficient vary with time, and estimates its integral by
 * least squares at each event time; R's {@code survival::aareg} checks it. Lin and Ying (1994) keep the slopes constant and
 * leave only the baseline free. Neither iterates: both are running sums over the risk sets' Σxx′.
 *
 * <p>Read in this order: {@link ScaledTerms} and {@link TermMarks}, the x of a row; {@link OuterProduct} and
 * {@link ProductSums}, what a mark adds to Σxx′; {@link RiskMoments} and {@link MomentWalk}, that sum at each time;
 * {@link Aalen}, {@link Cumulative} and {@link AalenSums}; {@link LinYing} and {@link LinYingScores}.
 */
@Internal
@NullMarked
package dev.riskset.histories.additive;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
