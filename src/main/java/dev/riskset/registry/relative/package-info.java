/** A method. */
@Internal
@NullMarked
package dev.riskset.registry.relative;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
