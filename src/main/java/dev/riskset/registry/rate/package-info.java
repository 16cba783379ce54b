/** A method. */
@Internal
@NullMarked
package dev.riskset.registry.rate;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
