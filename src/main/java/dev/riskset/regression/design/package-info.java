/**
 * Turns covariates into the terms of a linear predictor η = x′β + offset. A numeric covariate is one term. A
 * categorical one has an indicator for each level but the reference, and an interaction is the product of its parts'
 * terms. A term far from 0 is centred on its mean, so that a large origin such as a calendar year costs no digits. For
 * main effects, these are the columns of R's {@code model.matrix} under treatment contrasts.
 *
 * <p>Read in this order: {@link Formula}, the covariates as listed; {@link Survey}, the first pass, which finds their
 * levels; {@link Design}, the terms, with an {@link Effect} for each listed covariate; {@link Spline} and {@link Basis}, a spline as asked for and one of its columns, with knots at {@link Quantiles}; {@link TermRows}, their values
 * in a block of rows; {@link Coefficient}, their names; {@link Equation} and {@link Subject}, which score a new row.
 */
@Internal
@NullMarked
package dev.riskset.regression.design;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
