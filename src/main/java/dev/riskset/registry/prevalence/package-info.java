/**
 * Limited-duration prevalence by the counting method (Feldman, Kessler, Myers and Naughton 1986): how many people are
 * alive on an index date who were diagnosed in the years before it. Those known to be alive are counted. Each case lost
 * to follow-up adds its probability of having lived from its last contact to that date, by the Kaplan-Meier curve of
 * the cases like it. R's {@code survival::survfit} gives the same curve.
 *
 * <p>Read in this order: {@link Cases}, each case's state and cell; {@link SurvivalSteps}, the survival of the lost;
 * {@link PrevalentCount}, the estimate and its limits.
 */
@Internal
@NullMarked
package dev.riskset.registry.prevalence;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
