/** Rows packed into column-major blocks, and checked on the way. Nothing here knows Spark. */
@Internal
@NullMarked
package dev.riskset.engine.block;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
