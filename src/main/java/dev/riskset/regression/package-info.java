/** What every regression shares: terms, the sums that make X'WX, fitting, and the tables of inference. */
@NullMarked
package dev.riskset.regression;

import org.jspecify.annotations.NullMarked;
