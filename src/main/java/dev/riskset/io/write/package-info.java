/** Publishes results, whole or not at all. */
@Internal
@NullMarked
package dev.riskset.io.write;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
