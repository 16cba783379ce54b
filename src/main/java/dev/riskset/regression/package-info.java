/**
 * What all regressions share: their options, the model with its tables of inference, and the coefficients as numbers.
 *
 * <p>The methods are in three internal packages. {@code design} turns covariates into terms, {@code sums} adds up the
 * score and the information over the rows, and {@code fit} maximises the likelihood, selects covariates and tests them.
 */
@NullMarked
package dev.riskset.regression;

import org.jspecify.annotations.NullMarked;
