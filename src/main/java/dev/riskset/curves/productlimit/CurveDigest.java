package dev.riskset.curves.productlimit;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.ConfLimits;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** All that the small tables need of a Kaplan-Meier curve, gathered run by run so that the curve is never held whole. */
@Internal
public final class CurveDigest implements Mergeable<CurveDigest> {
    private final double[] times;
    /** The curve at the last event up to each of the times. */
    private final ProductLimit[] readings;
    /** The weight at risk at each of the times; NaN until a run reaches it. */
    private final double[] atRisk;

    private final List<QuantileSearch> quantiles;
    private ProductLimit firstEvent = ProductLimit.START;
    private ProductLimit lastAboveZero = ProductLimit.START;
    private ProductLimit last;
    private double size;
    private double lastExit;
    private final boolean startsEmpty;
    private boolean hasGap;

    /** What is to be read off each curve: the estimates at increasing times, and the quantiles of some shares. */
    public record Request(double[] times, double[] shares, Limits limits, TimeTolerance tolerance)
            implements Serializable {}

    /** Digests one run, given the curve before it. */
    public CurveDigest(Request request, ProductLimit before, AtRisk sets) {
        times = request.times;
        readings = new ProductLimit[times.length];
        atRisk = new double[times.length];
        Arrays.fill(atRisk, Double.NaN);
        quantiles = Arrays.stream(request.shares).mapToObj(QuantileSearch::new).toList();
        last = before;
        startsEmpty = sets.atRisk()[sets.first()] == 0;
        int counted = 0;
        int read = 0;
        for (int i = sets.first(); i < sets.end(); i++) {
            double time = sets.time()[i];
            for (; counted < times.length && !request.tolerance.before(time, times[counted]); counted++) {
                atRisk[counted] = sets.atRisk()[i];
            }
            for (; read < times.length && request.tolerance.before(times[read], time); read++) {
                readings[read] = last;
            }
            visit(sets, i, request.limits);
        }
        Arrays.fill(readings, read, times.length, last);
    }

    private void visit(AtRisk sets, int i, Limits limits) {
        hasGap |= last.survival() == 0 || (i > sets.first() && sets.atRisk()[i] == 0);
        if (sets.isExit(i)) {
            size += sets.events()[i] + sets.censored()[i];
            lastExit = sets.time()[i];
        }
        if (sets.events()[i] > 0) {
            ProductLimit point = sets.advance(last, i);
            firstEvent = firstEvent.events() > 0 ? firstEvent : point;
            lastAboveZero = point.survival() > 0 ? point : lastAboveZero;
            ConfLimits range = needsLimits() ? limits.around(point.survival(), point.standardError()) : ConfLimits.NONE;
            for (QuantileSearch quantile : quantiles) {
                quantile.offer(last, point, range);
            }
            last = point;
        }
    }

    private boolean needsLimits() {
        for (QuantileSearch quantile : quantiles) {
            if (quantile.needsLimits()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void merge(CurveDigest later) {
        for (int j = 0; j < times.length; j++) {
            if (Double.isNaN(atRisk[j])) {
                atRisk[j] = later.atRisk[j];
                readings[j] = later.readings[j];
            }
        }
        IntStream.range(0, quantiles.size()).forEach(j -> quantiles.get(j).merge(later.quantiles.get(j)));
        firstEvent = firstEvent.events() > 0 ? firstEvent : later.firstEvent;
        lastAboveZero = later.lastAboveZero.events() > 0 ? later.lastAboveZero : lastAboveZero;
        last = later.last;
        size += later.size;
        lastExit = Math.max(lastExit, later.lastExit);
        hasGap |= later.hasGap || later.startsEmpty;
    }

    /** The weight of all rows. */
    public double size() {
        return size;
    }

    /** The curve at its last event. */
    public ProductLimit last() {
        return last;
    }

    ProductLimit firstEvent() {
        return firstEvent;
    }

    /** The curve at the last event that leaves it above 0. */
    ProductLimit lastAboveZero() {
        return lastAboveZero;
    }

    /** The curve at a requested horizon, or else at the last exit. */
    public ProductLimit atHorizon(Optional<Double> horizon) {
        return horizon.map(this::at).orElseGet(() -> last.extendTo(lastExit));
    }

    public double lastExit() {
        return lastExit;
    }

    /** Whether the risk set emptied before others entered. */
    public boolean hasGap() {
        return hasGap;
    }

    public QuantileSearch quantile(int index) {
        return quantiles.get(index);
    }

    /** The curve at one of the times requested, flat beyond the last exit. */
    public ProductLimit at(double time) {
        return readings[Arrays.binarySearch(times, time)].extendTo(time);
    }

    /** The risk set at one of the times requested. */
    public double atRisk(double time) {
        double count = atRisk[Arrays.binarySearch(times, time)];
        return Double.isNaN(count) ? 0 : count;
    }

    /** Whether the curve is known at one of the times requested: up to the last exit, and beyond it once S is 0. */
    public boolean covers(double time) {
        return last.survival() == 0 || !Double.isNaN(atRisk[Arrays.binarySearch(times, time)]);
    }
}
