/** A method. */
@Internal
@NullMarked
package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
