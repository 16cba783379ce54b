/**
 * How a Cox model's rows are spread over executors. Nothing is estimated here. The sum R(t) of exp(b′x) over the rows
 * with entry &lt; t ≤ exit, the denominator of Lee &amp; Wang (12.1.7), takes rows from everywhere. A <i>sweep</i>
 * makes the passes that give it at every event time, after which any block can find its rows' hazards. The layouts give
 * the same results but for round-off.
 *
 * <p>Read in this order: {@link RiskLayout}, what both layouts offer; {@link EventCensus}, which chooses between them;
 * {@link SharedLayout}, for few event times, which {@code StratumTimes} looks up;
 * {@link Segmenter}, which sorts and cuts the rows when they are many; {@link SegmentedLayout}, which sums over those
 * segments.
 */
@Internal
@NullMarked
package dev.riskset.cox.layout;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
