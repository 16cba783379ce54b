package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;

/** Finds one quantile of a Kaplan-Meier curve, with Brookmeyer and Crowley's limits and Collett's standard error. */
@Internal
public final class QuantileSearch implements Mergeable<QuantileSearch> {
    /** The density is the curve's slope between this far above and below the quantile's level. */
    private static final double SPAN = 0.05;

    private final double level;
    private final Crossing estimate;
    private final Crossing low;
    private final Crossing high;
    private final Crossing spanStart;
    private final Crossing spanEnd;

    QuantileSearch(double share) {
        level = 1 - share;
        estimate = new Crossing(level);
        low = new Crossing(level);
        high = new Crossing(level);
        // The span starts at the last event that leaves the curve at or above its level.
        spanStart = new Crossing(level + SPAN - 2 * Crossing.EQUAL);
        spanEnd = new Crossing(level - SPAN);
    }

    boolean needsLimits() {
        return !low.isSettled() || !high.isSettled();
    }

    void offer(ProductLimit previous, ProductLimit point, double[] limits) {
        estimate.offer(previous, point, point.survival());
        low.offer(previous, point, limits[0]);
        high.offer(previous, point, limits[1]);
        spanStart.offer(previous, point, point.survival());
        spanEnd.offer(previous, point, point.survival());
    }

    @Override
    public void merge(QuantileSearch later) {
        estimate.merge(later.estimate);
        low.merge(later.low);
        high.merge(later.high);
        spanStart.merge(later.spanStart);
        spanEnd.merge(later.spanEnd);
    }

    /** The quantile and its two limits. */
    public double[] withLimits(double lastExit) {
        return new double[] {estimate.time(lastExit), low.time(lastExit), high.time(lastExit)};
    }

    /** The standard error, and the two Wald limits. */
    public double[] wald(double lastExit, double z) {
        ProductLimit from = spanStart.before();
        ProductLimit to = spanEnd.at();
        double density = from.events() > 0 && spanEnd.isFound()
                ? (from.survival() - to.survival()) / (to.time() - from.time())
                : Double.NaN;
        double error = estimate.at().standardError() / density;
        double time = estimate.time(lastExit);
        return new double[] {error, time - z * error, time + z * error};
    }

    /** Where straight lines between the curve's corners, from 1 at time {@code origin}, reach the level. */
    public double interpolated(double origin) {
        ProductLimit from = estimate.before().extendTo(origin);
        ProductLimit to = estimate.at();
        double share = Math.min(1, (from.survival() - level) / (from.survival() - to.survival()));
        return estimate.isFound() ? from.time() + share * (to.time() - from.time()) : Double.NaN;
    }
}
