/** The lifetime distributions, which need no Spark. {@link dev.riskset.parametric.family.Lifetime} is the way in. */
@NullMarked
package dev.riskset.parametric.family;

import org.jspecify.annotations.NullMarked;
