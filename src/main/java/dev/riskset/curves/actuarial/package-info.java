/**
 * The clinical life table, which estimates survival, density and hazard from counts in intervals of follow-up. Those
 * censored in an interval count as exposed for half of it, so its d events give q = d/(entering − withdrawn/2).
 * Survival to an interval's start is Π(1 − q) over the earlier ones. See Cutler and Ederer (1958), Gehan (1969) and Lee
 * &amp; Wang §4.2.2. R's {@code survival} package has no such table.
 *
 * <p>Read in this order:
 *
 * <ol>
 *   <li>{@link Intervals}: where the intervals lie
 *   <li>{@link IntervalCounts}: the events and censorings in each
 *   <li>{@link Actuarial}: a method for each estimate and error
 * </ol>
 */
@Internal
@NullMarked
package dev.riskset.curves.actuarial;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
