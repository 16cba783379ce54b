package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;

/** Watches a curve, event time by event time, for the first value at or below a level. */
@Internal
public final class Crossing implements Mergeable<Crossing> {
    /** Probabilities this close count as equal. */
    public static final double EQUAL = 1e-10;

    private final double level;
    private double firstTime = Double.NaN;
    private double nextTime = Double.NaN;
    private double value = Double.NaN;
    private ProductLimit before = ProductLimit.START;
    private ProductLimit at = ProductLimit.START;

    Crossing(double level) {
        this.level = level;
    }

    void offer(ProductLimit previous, ProductLimit point, double newValue) {
        if (Double.isNaN(newValue) || isSettled()) {
            return;
        }
        if (Double.isNaN(firstTime)) {
            firstTime = point.time();
        }
        if (isFound()) {
            nextTime = point.time();
        } else if (newValue <= level + EQUAL) {
            before = previous;
            at = point;
            value = newValue;
        }
    }

    @Override
    public void merge(Crossing later) {
        if (!isFound()) {
            before = later.before;
            at = later.at;
            value = later.value;
            nextTime = later.nextTime;
        } else if (!isSettled()) {
            nextTime = later.firstTime;
        }
        firstTime = Double.isNaN(firstTime) ? later.firstTime : firstTime;
    }

    boolean isFound() {
        return !Double.isNaN(value);
    }

    /** Whether later values can change nothing. */
    boolean isSettled() {
        return !Double.isNaN(nextTime);
    }

    /** The curve at the event before the crossing. */
    ProductLimit before() {
        return before;
    }

    ProductLimit at() {
        return at;
    }

    /** The time of the crossing, or the middle of a stretch on which the curve equals the level. */
    double time(double lastExit) {
        if (!isFound()) {
            return Double.NaN;
        }
        return value < level - EQUAL ? at.time() : (at.time() + (isSettled() ? nextTime : lastExit)) / 2;
    }
}
