/** Risk factors for binary, categorical and count outcomes. */
@NullMarked
package dev.riskset.outcomes;

import org.jspecify.annotations.NullMarked;
