/**
 * How well predictions match right-censored follow-up up to a horizon, also with competing risks. Harrell's and Uno's
 * concordance and the AUC are shares of pairs in which the case has the higher prediction. The Brier score is a mean
 * squared error. All but the first weight rows by the inverse of their chance to be uncensored. An error needs each
 * row's own sums over its partners, so the predictions are cut into bands, and those sums are formed first across the
 * bands and then within them. R's {@code survival::concordance} checks the concordances.
 *
 * <p>Read in this order: {@code CensoringCurve}, {@code RowPairs} and {@code Share}, which hold the formulas;
 * {@code AcrossBands} and {@code WithinBand}, which apply them; {@link Validation}, which drives the passes; and
 * {@link Accuracy} and {@link Incidences}, which are the results.
 */
@Internal
@NullMarked
package dev.riskset.evaluation.accuracy;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
