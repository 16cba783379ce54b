/** Rows packed into column-major blocks, and checked on the way. Nothing here knows Spark. */
@NullMarked
package dev.riskset.engine.block;

import org.jspecify.annotations.NullMarked;
