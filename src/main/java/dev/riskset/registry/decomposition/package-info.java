/**
 * Arriaga's (1984) split of a gap in life expectancy. Two life tables with the same ages are compared interval by
 * interval. An interval contributes the years gained within it, and those that its extra survivors live later. The
 * contributions sum to the gap at the first age. Each is shared among the causes of death as they share the difference
 * of the two death rates.
 *
 * <p>Read in this order: {@link Arriaga}, the formulas; {@link Mortality}, one population's deaths or rates; {@link
 * Pair}, how two of them get the same intervals.
 */
@Internal
@NullMarked
package dev.riskset.registry.decomposition;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
