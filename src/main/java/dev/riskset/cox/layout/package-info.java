/** A method. */
@Internal
@NullMarked
package dev.riskset.cox.layout;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
