/**
 * Patients' survival set against that of the general population, with no need for causes of death. Relative survival is
 * observed over expected survival (Lee &amp; Wang §4.3); the methods of Ederer and Hakulinen differ in how long a
 * patient counts towards the expected. Net survival (Pohar Perme, Stare and Estève 2012) is exp(−cumulative excess
 * hazard), with each patient weighted by the inverse of their expected survival. Each is a product over intervals of
 * follow-up. R's {@code relsurv::rs.surv} has them in continuous time.
 *
 * <p>Read in this order: {@link RelativeSums}, what is summed in each interval; {@link RelativeWalk}, what one patient
 * adds, and Pohar Perme's weights; {@code RelativeInterval}, each method's estimate and variance in one interval;
 * {@link RelativeStep}, survival from the origin; {@code CrudeProbability}, death by cause and its variance;
 * {@link RelativeCurve}, the whole curve, conditional or standardised for age; {@link NetLogRank}, the test between
 * curves.
 */
@Internal
@NullMarked
package dev.riskset.registry.relative;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
