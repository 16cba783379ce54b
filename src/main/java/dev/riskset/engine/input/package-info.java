/** From options that name columns to checked blocks. */
@Internal
@NullMarked
package dev.riskset.engine.input;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
