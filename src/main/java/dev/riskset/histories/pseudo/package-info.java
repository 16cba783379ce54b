/**
 * Pseudo-values of survival, the cumulative incidence and their areas (Andersen, Klein and Rosthøj 2003). For an estimate θ
 * from rows of total weight N, a row's is θ + N·∂θ/∂w: the infinitesimal jackknife of R's {@code survival::pseudo}. Censored
 * or not, its expectation is that of the row's own outcome, so it can be regressed like an observed one. The derivative
 * depends only on running sums at the row's exit and at the horizon, so one walk along the times serves all rows.
 *
 * <p>Read in this order: {@code Influence}, the formulas; {@link Horizons}, a group's sums at the chosen times; {@code Exits},
 * those at each event time; and {@link Jackknife}, the passes.
 */
@Internal
@NullMarked
package dev.riskset.histories.pseudo;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
