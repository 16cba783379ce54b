/** A method. */
@Internal
@NullMarked
package dev.riskset.curves.turnbull;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
