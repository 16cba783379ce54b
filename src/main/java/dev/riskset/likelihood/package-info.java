/** Maximum likelihood for models of the user's own. */
@NullMarked
package dev.riskset.likelihood;

import org.jspecify.annotations.NullMarked;
