/**
 * The product-limit estimate of survival, and what is read off it. With n at risk and d events at each time up to t,
 * S(t) = Π(1 − d/n), with Greenwood's variance S²·Σ d/(n(n − d)). The Nelson-Aalen cumulative hazard is Σ d/n. See
 * Kaplan and Meier (1958) and Lee &amp; Wang §4.1; R's {@code survfit} checks them. A long curve is cut into runs,
 * which are stretches of consecutive times. Each run is summed by itself, and the results are joined in order.
 *
 * <p>Read in this order:
 *
 * <ol>
 *   <li>{@link AtRisk}: n and d at each time
 *   <li>{@link ProductLimit}: the estimates and their errors
 *   <li>{@link Limits}: pointwise limits
 *   <li>{@link RestrictedMean}: the area under the curve
 *   <li>{@link Crossing} and {@link QuantileSearch}: quantiles
 *   <li>{@link CurveDigest}: what is kept of a curve for the small tables
 *   <li>{@link ConfidenceBand}: limits that hold at all times at once
 *   <li>{@link ClusterInfluence}: robust variances
 * </ol>
 */
@Internal
@NullMarked
package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
