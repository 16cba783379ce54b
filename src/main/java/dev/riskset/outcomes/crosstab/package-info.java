/** A method. */
@Internal
@NullMarked
package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
