package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Wald;

/**
 * Finds the quantile p of a Kaplan-Meier curve: the first event time with S ≤ 1 − p. If S equals 1 − p there, it is
 * midway to the next event, or failing that to the last exit. R's {@code quantile.survfit} checks it and its limits.
 */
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
        // The span starts at the last event with S ≥ level + SPAN, which is the one before the first strictly below.
        spanStart = new Crossing(level + SPAN - 2 * Crossing.EQUAL);
        spanEnd = new Crossing(level - SPAN);
    }

    boolean needsLimits() {
        return !low.isSettled() || !high.isSettled();
    }

    void offer(ProductLimit previous, ProductLimit point, ConfLimits limits) {
        estimate.offer(previous, point, point.survival());
        low.offer(previous, point, limits.low());
        high.offer(previous, point, limits.high());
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

    /**
     * The quantile with the limits of Brookmeyer and Crowley (1982): the same quantile of the curve's lower and upper
     * pointwise limits.
     */
    public Estimate withLimits(double lastExit) {
        return new Estimate(estimate.time(lastExit), new ConfLimits(low.time(lastExit), high.time(lastExit)));
    }

    /**
     * se(S)/f at the quantile, as in Collett's <i>Modelling Survival Data in Medical Research</i>. The density is f =
     * (S(u) − S(l))/(l − u), where u is the last event time with S ≥ 1 − p + 0.05, and l the first with S ≤ 1 − p −
     * 0.05.
     */
    public double standardError() {
        ProductLimit from = spanStart.before();
        ProductLimit to = spanEnd.at();
        double density = from.events() > 0 && spanEnd.isFound()
                ? (from.survival() - to.survival()) / (to.time() - from.time())
                : Double.NaN;
        return estimate.at().standardError() / density;
    }

    /** The quantile ± z times its {@link #standardError}. */
    public ConfLimits waldLimits(double lastExit, Wald wald) {
        return wald.around(estimate.time(lastExit), standardError());
    }

    /** Where straight lines between the curve's corners, from 1 at time {@code origin}, reach the level. */
    public double interpolated(double origin) {
        ProductLimit from = estimate.before().extendTo(origin);
        ProductLimit to = estimate.at();
        double share = Math.min(1, (from.survival() - level) / (from.survival() - to.survival()));
        return estimate.isFound() ? from.time() + share * (to.time() - from.time()) : Double.NaN;
    }
}
