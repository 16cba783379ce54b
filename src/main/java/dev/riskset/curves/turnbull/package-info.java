/**
 * The nonparametric maximum likelihood estimate of survival from interval-censored times (Turnbull, 1976). Each event
 * is known only to lie in (L, R]. The estimate is the distribution function F that maximises Σ w·log(F(R) − F(L)) over
 * the rows, whose weights are w. R's {@code survfit} on {@code Surv(L, R, type = "interval2")} estimates the same, with
 * a looser rule for stopping.
 *
 * <p>Read in this order:
 *
 * <ol>
 *   <li>{@link CensoringIntervals}: the distinct intervals observed
 *   <li>{@link InnermostIntervals}: where F can rise
 *   <li>{@link Turnbull}: the maximisation
 * </ol>
 */
@Internal
@NullMarked
package dev.riskset.curves.turnbull;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
