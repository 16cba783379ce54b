/** A method. */
@Internal
@NullMarked
package dev.riskset.curves.rank;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
