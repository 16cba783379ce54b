/** The ordered scan: counts by time, in order, without one partition or the driver holding them all. */
@NullMarked
package dev.riskset.engine.order;

import org.jspecify.annotations.NullMarked;
