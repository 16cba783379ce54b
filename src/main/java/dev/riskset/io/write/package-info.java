/** Publishes results, whole or not at all. */
@NullMarked
package dev.riskset.io.write;

import org.jspecify.annotations.NullMarked;
