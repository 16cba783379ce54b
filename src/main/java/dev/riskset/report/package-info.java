/** Offers the plots of a result, and gathers them with its tables on a page. */
@NullMarked
package dev.riskset.report;

import org.jspecify.annotations.NullMarked;
