package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.TimeTolerance;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The distinct times of events, competing ones included, stratum after stratum. Each array has an element per time.
 *
 * <p>If a stratum is split into segments, a segment's own times are preceded and followed by one <i>stand-in</i> for
 * each other segment. A row that is at risk all through a segment is then simply at risk at its stand-in.
 *
 * <p>In the model of Fine and Gray (1999), a row with a competing event at T <i>lingers</i>: it stays at risk at each
 * later t, with the weight K(t)/K(T). Here K = n/S⁻, for n at risk and the stratum's all-cause Kaplan-Meier estimate S⁻
 * just before. K is proportional to the chance of being under observation, so it allows for both censoring and delayed
 * entry: Geskus (2011). R's {@code finegray} checks the weights.
 *
 * @param start for each time, the index of the first of its stratum
 * @param events the weight of events, and {@code competing} that of competing ones
 * @param rows under sampling weights the number of rows with the event, and {@code squares} the sum of their squared
 *     weights; else empty
 * @param from the first time that is no stand-in, which is also the segment's number
 * @param to one past the last such time
 * @param atRisk n, and {@code inverseWeights} K; both are empty until {@link #counted}
 */
@Internal
public record EventTimes(
        double[] time,
        Key[] stratum,
        int[] start,
        double[] events,
        double[] competing,
        double[] rows,
        double[] squares,
        int from,
        int to,
        double[] atRisk,
        double[] inverseWeights)
        implements Serializable {
    public int size() {
        return time.length;
    }

    /** The number of Efron's steps. A frequency weight is so many events, but a sampled row is one, as in R's {@code coxph}. */
    public double tied(int t) {
        return rows.length == 0 ? events[t] : rows[t];
    }

    /**
     * Σ w²/Σ w over the events under sampling weights, and else 1: the factor of the hazard's variance at this time.
     */
    double dispersion(int t) {
        return squares.length == 0 ? 1 : squares[t] / events[t];
    }

    /** Whether there are other segments. */
    public boolean isSplit() {
        return to - from < size();
    }

    public int segments() {
        return size() - (to - from) + 1;
    }

    /** The event time that stands in for another segment. */
    public int standIn(int segment) {
        return segment < from ? segment : segment - from - 1 + to;
    }

    /** With these weights n at risk, and K = n/S⁻. {@code logSurvival} is log S before the segment's own times. */
    public EventTimes counted(double[] counts, double logSurvival) {
        double[] k = new double[size()];
        Arrays.fill(k, 1);
        for (int t = from; t < to; t++) {
            logSurvival = t > from && start[t] == t ? 0 : logSurvival;
            k[t] = counts[t] * Math.exp(-logSurvival);
            logSurvival += logSurvival(counts, t);
        }
        return new EventTimes(time, stratum, start, events, competing, rows, squares, from, to, counts, k);
    }

    /** K(t)/K(T), the weight at the event time t of a row whose competing event was at the earlier T. */
    public double fineGrayWeight(int t, int competedAt) {
        return inverseWeights[t] / inverseWeights[competedAt];
    }

    /** log(1 − m/n), for m events of any cause: what this time adds to log S. */
    public double logSurvival(double[] counts, int t) {
        double share = (events[t] + competing[t]) / counts[t];
        return share > 1 - 1e-12 ? Double.NEGATIVE_INFINITY : Math.log1p(-share);
    }

    /** Gathers event times in order. */
    public static final class Builder {
        private final double[] time;
        private final Key[] stratum;
        private final int[] start;
        private final double[][] weights;
        private final double[] rows;
        private final double[] squares;
        private int size;
        private int first;
        private double previous;

        public Builder(int capacity, boolean sampled) {
            time = new double[capacity];
            stratum = new Key[capacity];
            start = new int[capacity];
            weights = new double[2][capacity];
            rows = new double[sampled ? capacity : 0];
            squares = new double[rows.length];
        }

        public int size() {
            return size;
        }

        public void beginStratum() {
            first = size;
        }

        public void standIns(Key key, int count) {
            for (int i = 0; i < count; i++) {
                open(key, Double.NaN);
            }
            previous = Double.NaN;
        }

        /** Adds events of a kind at a time that is not before the last. */
        public void add(Key key, double at, int kind, double weight, TimeTolerance tolerance) {
            if (size == first || Double.isNaN(previous) || tolerance.before(previous, at)) {
                open(key, at);
            }
            weights[kind - 1][size - 1] += weight;
            previous = at;
        }

        /** Tells of the rows whose events were added last: how many they are, and the sum of their squared weights. */
        public void count(double number, double squaredWeights) {
            if (rows.length > 0) {
                rows[size - 1] += number;
                squares[size - 1] += squaredWeights;
            }
        }

        private void open(Key key, double at) {
            time[size] = at;
            stratum[size] = key;
            start[size++] = first;
        }

        /** One past the last of the increasing times in [from, to) that is not after {@code at}. */
        public static int reached(double[] times, int from, int to, double at, TimeTolerance tolerance) {
            int found = Arrays.binarySearch(times, from, to, at + Math.max(0, tolerance.tolerance(at)));
            return found >= 0 ? found + 1 : -found - 1;
        }

        public double[] times() {
            return time;
        }

        public EventTimes build(int from, int to) {
            return new EventTimes(
                    Arrays.copyOf(time, size),
                    Arrays.copyOf(stratum, size),
                    Arrays.copyOf(start, size),
                    Arrays.copyOf(weights[0], size),
                    Arrays.copyOf(weights[1], size),
                    Arrays.copyOf(rows, Math.min(size, rows.length)),
                    Arrays.copyOf(squares, Math.min(size, rows.length)),
                    from,
                    to,
                    new double[0],
                    new double[0]);
        }
    }
}
