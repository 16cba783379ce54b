/** File systems, as both reading and writing need them. */
@Internal
@NullMarked
package dev.riskset.io;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
