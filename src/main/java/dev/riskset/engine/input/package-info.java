/** From options that name columns to checked blocks. */
@NullMarked
package dev.riskset.engine.input;

import org.jspecify.annotations.NullMarked;
