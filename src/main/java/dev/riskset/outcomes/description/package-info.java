/**
 * Who is in a cohort: the first table of a paper. Numbers have their weighted mean, standard deviation and exact quartiles, and
 * levels their shares. Each group is compared with a reference by a standardised difference, which unlike a p-value does not depend
 * on the cohort's size (Austin 2009; Yang and Dalton 2012). One pass gives all but the quartiles, which take a few more. R's
 * {@code mean}, {@code sd} and {@code quantile(type = 2)} check them.
 *
 * <p>Read in this order:
 * <ol>
 *   <li>{@link Moments}: the mean, spread and extremes of a number.
 *   <li>{@link Shares}: the weights of a variable's levels.
 *   <li>{@link Variables}: what is described, and where blocks hold it.
 *   <li>{@link GroupSums}: both kinds of sums for one group.
 *   <li>{@link Quartiles}: the passes that find them.
 *   <li>{@link Description}: all groups side by side.
 * </ol>
 */
@Internal
@NullMarked
package dev.riskset.outcomes.description;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
