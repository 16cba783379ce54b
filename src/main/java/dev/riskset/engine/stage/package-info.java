/** The Spark ML stages on which every analysis is built. */
@NullMarked
package dev.riskset.engine.stage;

import org.jspecify.annotations.NullMarked;
