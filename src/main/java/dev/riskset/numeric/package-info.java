/** Numerical building blocks: Newton-Raphson, array kernels, tail probabilities. Nothing here knows Spark. */
@NullMarked
package dev.riskset.numeric;

import org.jspecify.annotations.NullMarked;
