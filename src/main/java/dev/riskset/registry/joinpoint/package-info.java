/**
 * Joinpoint regression (Kim, Fay, Feuer and Midthune, 2000). The log of a rate follows straight lines that meet at
 * joinpoints τ: y = β₀ + β₁x + Σδ(x − τ)₊. For each number of joinpoints, weighted least squares finds the best of all
 * their places, and a criterion such as BIC chooses the number. A segment's slope b gives the annual percent change
 * 100(exp b − 1). For given joinpoints, compare R's {@code lm}.
 *
 * <p>Read in this order: {@link Series}, the points; {@code Line}, one straight line; {@code Chain}, lines that meet;
 * {@code JoinpointSearch}, {@code Shortlist} and {@code Envelope}, the search; {@link JoinpointModel}, the criteria; {@link JoinpointFit},
 * the chosen model; {@link PercentChange}, its slopes as percentages.
 */
@Internal
@NullMarked
package dev.riskset.registry.joinpoint;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
