/** A method. */
@Internal
@NullMarked
package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
