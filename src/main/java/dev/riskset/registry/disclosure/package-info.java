/**
 * Which rows of a table of counts are hidden. A count is small if it is above 0 and below a minimum, and its row is
 * always hidden. A reader who knows the table's total can subtract the rows shown, and so learns the sum of the hidden
 * ones. Further rows are therefore hidden, until that sum leaves each of them free to hold anything from 1 to the
 * minimum. Statistical offices call these two steps primary and secondary suppression.
 *
 * <p>Read in this order: {@link HiddenRows}, which is all.
 */
@Internal
@NullMarked
package dev.riskset.registry.disclosure;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
