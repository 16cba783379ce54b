/**
 * The data source {@code riskset}, through which SQL, Python and R run analyses. A temporary view holds each result.
 *
 * <p>Read in this order: {@link RisksetSource}, {@link Keys}, {@link Request}, {@link HeldResult}.
 */
@Internal
@NullMarked
package dev.riskset.view;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
