/** Result tables, and what is said beside them. */
@NullMarked
package dev.riskset.engine.table;

import org.jspecify.annotations.NullMarked;
