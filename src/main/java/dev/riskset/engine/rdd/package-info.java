/**
 * The fast path on classic Spark, and the only code that touches RDDs or Spark's internals. Where it is banned or cannot
 * link, the engine does without.
 */
@Internal
@NullMarked
package dev.riskset.engine.rdd;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
