/** A method. */
@Internal
@NullMarked
package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
