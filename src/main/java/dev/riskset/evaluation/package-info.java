/** Judges survival predictions: the analysis {@link Validate}, and Evaluators for {@code CrossValidator}. */
@NullMarked
package dev.riskset.evaluation;

import org.jspecify.annotations.NullMarked;
