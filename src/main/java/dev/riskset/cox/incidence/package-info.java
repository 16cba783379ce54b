/**
 * Competing risks without a model. The cumulative incidence of a cause is F(t) = Σ S⁻·d/n over the event times up to t,
 * where n are at risk, d fail of that cause, and S⁻ is the all-cause Kaplan-Meier estimate just before: Aalen and
 * Johansen (1978). Gray (1988) tests whether groups share it. R's {@code survfit} checks the first, and
 * {@code cmprsk::cuminc} the second.
 *
 * <p>Read in this order: {@link CauseCounts}, n and d at each time; {@link AalenJohansen}, F and its variance;
 * {@link GrayTest}; {@link DependentSums}, which carries their running sums across executors.
 */
@Internal
@NullMarked
package dev.riskset.cox.incidence;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
