/** A method. */
@Internal
@NullMarked
package dev.riskset.regression.sums;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
