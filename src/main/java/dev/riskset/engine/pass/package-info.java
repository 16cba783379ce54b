/** Passes over data, wherever they lie: in a Dataset, an RDD or the driver's memory. */
@NullMarked
package dev.riskset.engine.pass;

import org.jspecify.annotations.NullMarked;
