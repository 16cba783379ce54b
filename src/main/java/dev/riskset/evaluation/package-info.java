/** Evaluators of survival predictions, for {@code CrossValidator}. */
@NullMarked
package dev.riskset.evaluation;

import org.jspecify.annotations.NullMarked;
