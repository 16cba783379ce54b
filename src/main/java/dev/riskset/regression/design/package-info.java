/** A method. */
@Internal
@NullMarked
package dev.riskset.regression.design;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
