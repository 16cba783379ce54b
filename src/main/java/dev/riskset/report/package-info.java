/** Draws results as SVG, and gathers them on a page. It knows tables by their names and columns, not the analyses. */
@NullMarked
package dev.riskset.report;

import org.jspecify.annotations.NullMarked;
