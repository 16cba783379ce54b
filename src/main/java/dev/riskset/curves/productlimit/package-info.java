/** A method. */
@Internal
@NullMarked
package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
