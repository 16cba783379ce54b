/** A method. */
@Internal
@NullMarked
package dev.riskset.cox.concordance;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
