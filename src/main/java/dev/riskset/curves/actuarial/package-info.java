/** A method. */
@Internal
@NullMarked
package dev.riskset.curves.actuarial;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
