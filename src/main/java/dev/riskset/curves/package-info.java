/** Survival curves without a model, and their comparison. */
@NullMarked
package dev.riskset.curves;

import org.jspecify.annotations.NullMarked;
