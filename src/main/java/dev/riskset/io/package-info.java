/** File systems, as both reading and writing need them. */
@NullMarked
package dev.riskset.io;

import org.jspecify.annotations.NullMarked;
