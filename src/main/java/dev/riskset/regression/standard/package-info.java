/**
 * Regression standardisation, or the g-formula (Robins 1986). One column is set to a value in every row, and the rows'
 * predicted curves are averaged: θ = Σ w·S(t | x)/Σ w. The restricted mean is the area under that curve. Errors are by
 * the delta method with the rows held fixed, as in Stata's {@code standsurv}. A model only supplies the sums of its
 * curves and their gradients. R's {@code riskRegression::ate} has the same curves.
 *
 * <p>Read in this order: {@link Measures}, what is asked of a curve; {@link Setting} and {@link Scenarios}, the rows
 * that are averaged; {@link PredictorBins} and {@link BinnedRows}, which let a few points stand for them; and
 * {@link CurveSums}, the means, differences and errors.
 */
@Internal
@NullMarked
package dev.riskset.regression.standard;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
