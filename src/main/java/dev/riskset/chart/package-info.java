/** Draws the columns of any table as SVG. Each analysis says which, in its {@code presentation()}. */
@Internal
@NullMarked
package dev.riskset.chart;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
