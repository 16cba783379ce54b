/** A method. */
@Internal
@NullMarked
package dev.riskset.cox.fit;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
