/** A method. */
@Internal
@NullMarked
package dev.riskset.regression.fit;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
