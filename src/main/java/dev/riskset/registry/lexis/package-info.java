/** A method. */
@Internal
@NullMarked
package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
