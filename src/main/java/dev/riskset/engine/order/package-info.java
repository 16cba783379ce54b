/** The ordered scan: counts by time, in order, without one partition or the driver holding them all. */
@Internal
@NullMarked
package dev.riskset.engine.order;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
