/**
 * The sums of a Cox model's standardised curves. A row's curve is exp(−r·Λ), where Λ adds up its stratum's steps h = a/D.
 * For a mean curve's height or area θ, or a difference of two, Var θ = Σ (∂θ/∂h)²·a/D² + q′Vq with q = ∂θ/∂b − Σ (∂θ/∂h)·h·x̄.
 * For one row that is Tsiatis's (1981) variance. A stratum's rows are first condensed into nodes, and its steps are then
 * walked once, so the work is that of the rows plus that of the event times.
 *
 * <p>Read in this order: {@code Mixture}, the curves of one stratum as functions of Λ; {@code StepWalk}, the formulas
 * along its steps; {@code StratumSizes}, which strata are large; and {@link CoxCurveSums}, the passes.
 */
@Internal
@NullMarked
package dev.riskset.cox.standard;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
