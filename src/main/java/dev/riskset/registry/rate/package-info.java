/**
 * Event rates d/T, for a Poisson count of d events in a person-time T, and their comparison. Two groups are compared
 * crudely, or within strata after Mantel and Haenszel. Direct standardisation weights a group's rates by a standard
 * population's shares p, as Σp·d/T. Indirect standardisation divides the events by those expected at the standard's
 * rates s, as Σd/Σ(s·T) (both Lee &amp; Wang §4.4). R's {@code poisson.test} checks the exact limits of a rate and of a
 * ratio.
 *
 * <p>Read in this order: {@link Rate}, one rate and the crude comparison of two; {@link StratifiedRates}, the
 * Mantel-Haenszel comparison; {@link Standard}, a standard population; {@link StandardizedRate}, the direct method;
 * {@link StandardizedRatio}, the indirect method and the SMR; {@link CumulativeRate} and {@link YearsLost},
 * which weight the same rates in other ways.
 */
@Internal
@NullMarked
package dev.riskset.registry.rate;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
