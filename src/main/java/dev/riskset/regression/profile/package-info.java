/**
 * Confidence limits and tests from the profile likelihood. A coefficient's profile P(c) is the log-likelihood maximised
 * over all others while it is held at c. Its limits are the nearest c on either side of the estimate at which P is z²/2
 * below the maximum, and twice its fall at 0 is the likelihood-ratio statistic. Where P is near a parabola, a limit takes
 * a few Newton steps (Venzon and Moolgavkar 1988); elsewhere P is followed outward. R's {@code confint} checks it.
 *
 * <p>Read in this order: {@link ProfileLimits}, the result; {@code CoefficientAxis}, which makes a reported coefficient a parameter;
 * {@code Summit}, a maximum; {@code Profile}, with its local {@code Parabola}; and {@code LimitSearch}.
 */
@Internal
@NullMarked
package dev.riskset.regression.profile;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
