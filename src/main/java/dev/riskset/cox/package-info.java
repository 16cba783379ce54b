/** Cox regression by the exact partial likelihood, recurrent events, and competing risks. */
@NullMarked
package dev.riskset.cox;

import org.jspecify.annotations.NullMarked;
