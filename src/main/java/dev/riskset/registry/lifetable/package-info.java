/** A method. */
@Internal
@NullMarked
package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
