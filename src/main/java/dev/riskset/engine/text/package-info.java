/** Reads the text of one cell as a number, a date, an age label or a level. Nothing here knows Spark. */
@Internal
@NullMarked
package dev.riskset.engine.text;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
