/** A method. */
@Internal
@NullMarked
package dev.riskset.cox.incidence;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
