/**
 * Harrell's concordance C = (agreeing + tied/2)/all, over the pairs of an event and a row of its risk set that has no
 * event at that time. A pair agrees if the event has the higher prediction, and counts by the product of its weights.
 * The source is Harrell et al. (1982), and R's {@code concordance} checks it.
 *
 * <p>Read in this order: {@code Pairs}, which counts the pairs among rows in one place; {@link Concordance}, which
 * spreads that work over executors; {@code Band} and {@link SharedConcordance}, which do the same more quickly where
 * the event times are few.
 */
@Internal
@NullMarked
package dev.riskset.cox.concordance;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
