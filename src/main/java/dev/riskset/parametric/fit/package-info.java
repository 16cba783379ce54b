/** A method. */
@Internal
@NullMarked
package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
