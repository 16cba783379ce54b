/** Parametric survival models. */
@NullMarked
package dev.riskset.parametric;

import org.jspecify.annotations.NullMarked;
