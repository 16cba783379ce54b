package dev.riskset.cox.standard;

import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.standard.CurveSums;
import dev.riskset.regression.standard.Measures;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Adds a stratum's curves to {@link CurveSums}, from one event time to the next. While the cumulative hazard is Λ, let
 * m = Σ h·x̄/Λ and ρ = Σ (a/D²)/Λ² over the steps so far. With the G of {@link Mixture}, a height has
 *
 * <pre>
 * θ = G      q = G₁·m − Gₓ      Σ (∂θ/∂h)²·a/D² = G₁²·ρ
 * </pre>
 *
 * <p>An area sums θ and q times the lengths of the intervals. With gⱼ = G₁ times the length of interval j, its last sum is
 * Σⱼ gⱼ·(gⱼρⱼ + 2·Σ gₖρₖΛₖ/Λⱼ), where k runs over the earlier intervals. For a difference, G₁ is that of the two values.
 * Only ratios of the Λ occur, so nothing overflows however the risks vary.
 */
final class StepWalk {
    /** After so many steps, interpolating the curves costs less than summing them. */
    private static final int FEW_STEPS = 32;

    /**
     * Some consecutive event times of a stratum, with the intervals between them. The interval after the last is
     * still open, since another block may hold the next time.
     */
    record Piece(Key stratum, double first, HazardSteps.Point last, AreaVariance variance) implements Serializable {}

    /** The last sum of the areas over some consecutive intervals: for each value, and then for each difference. */
    static final class AreaVariance implements Serializable {
        private final double[] variance;

        /** Σ g·Λ₁/Λ and Σ gρ·Λ/Λₙ, where Λ₁ is that of the first interval and Λₙ that of the last. */
        private final double[] onEarlier;

        private final double[] onLater;
        private double firstLog = Double.NaN;
        private double lastLog = Double.NaN;

        AreaVariance(int values) {
            variance = new double[2 * values];
            onEarlier = new double[variance.length];
            onLater = new double[variance.length];
        }

        void add(double logHazard, double rho, double[] g) {
            double[] later = new double[g.length];
            Arrays.setAll(later, k -> g[k] * rho);
            append(logHazard, logHazard, Vectors.times(g, later), g, later);
        }

        void append(AreaVariance next) {
            if (!Double.isNaN(next.firstLog)) {
                append(next.firstLog, next.lastLog, next.variance, next.onEarlier, next.onLater);
            }
        }

        private void append(double from, double to, double[] own, double[] earlier, double[] later) {
            if (Double.isNaN(firstLog)) {
                firstLog = from;
                lastLog = from;
            }
            double across = Math.exp(lastLog - from);
            double toFirst = Math.exp(firstLog - from);
            double toLast = from == to ? across : Math.exp(lastLog - to);
            for (int k = 0; k < variance.length; k++) {
                variance[k] += own[k] + 2 * onLater[k] * across * earlier[k];
                onEarlier[k] += toFirst * earlier[k];
                onLater[k] = toLast * onLater[k] + later[k];
            }
            lastLog = to;
        }
    }

    private final Mixture mixture;
    private final Measures measures;
    private final CurveSums sums;
    private final AreaVariance variance;

    /** For each of the measures' times, the latest event time that counts as not after it. */
    private final double[] reach;

    private Mixture.Reader reader;
    private int steps;

    StepWalk(Mixture mixture, Measures measures, TimeTolerance tolerance, CurveSums sums) {
        this.mixture = mixture;
        this.measures = measures;
        this.sums = sums;
        variance = new AreaVariance(mixture.values());
        reach = Arrays.stream(measures.times())
                .map(t -> t + tolerance.tolerance(t))
                .toArray();
        reader = mixture::read;
    }

    /** Those of the intervals so far. */
    AreaVariance variance() {
        return variance;
    }

    /** Adds what lies before, between and after a stratum's pieces, which are in order of time. */
    void join(List<Piece> pieces) {
        double first = pieces.isEmpty() ? Double.POSITIVE_INFINITY : pieces.get(0).first;
        for (int value = 0; value < mixture.values(); value++) {
            double weight = mixture.weights()[value];
            for (int measure = 0; measure < reach.length && reach[measure] < first; measure++) {
                sums.add(value, measure, weight, weight);
            }
            if (measures.hasArea()) {
                double area = weight * Math.min(first, measures.horizon());
                sums.add(value, measures.area(), area, area);
            }
        }
        for (int k = 0; k < pieces.size(); k++) {
            variance.append(pieces.get(k).variance);
            hold(pieces.get(k).last, k + 1 < pieces.size() ? pieces.get(k + 1).first : Double.POSITIVE_INFINITY);
        }
        for (int value = 0; measures.hasArea() && value < mixture.values(); value++) {
            sums.addVariances(
                    value, measures.area(), variance.variance[value], variance.variance[mixture.values() + value]);
        }
    }

    /** Adds the interval from an event time to the next. */
    void hold(HazardSteps.Point point, double next) {
        double hazard = point.increments()[0];
        double logHazard = Math.log(hazard) + point.shift();
        double rho = point.variance() / hazard / hazard;
        int measure = Vectors.countBelow(reach, point.time());
        if (measure < reach.length && reach[measure] < next) {
            double[] reading = mixture.read(logHazard);
            for (; measure < reach.length && reach[measure] < next; measure++) {
                double[] g = add(measure, 1, point, reading);
                for (int value = 0; value < mixture.values(); value++) {
                    double difference = g[mixture.values() + value];
                    sums.addVariances(value, measure, g[value] * g[value] * rho, difference * difference * rho);
                }
            }
        }
        if (point.time() < measures.horizon()) {
            if (++steps == FEW_STEPS) {
                reader = mixture.interpolated();
            }
            double length = Math.min(next, measures.horizon()) - point.time();
            variance.add(logHazard, rho, add(measures.area(), length, point, reader.apply(logHazard)));
        }
    }

    /** Adds a multiple of θ and q, and gives that multiple of G₁ for each value and then for each difference. */
    private double[] add(int measure, double length, HazardSteps.Point point, double[] reading) {
        int values = mixture.values();
        double[] g = new double[2 * values];
        double[] q = new double[mixture.terms()];
        for (int value = 0; value < values; value++) {
            int at = mixture.place(value);
            double share = reading[at + 1] / point.increments()[0];
            for (int j = 0; j < q.length; j++) {
                q[j] = share * point.increments()[j] - reading[at + 1 + j];
            }
            sums.add(value, measure, length * reading[at], length * mixture.weights()[value]);
            sums.addGradient(value, measure, length, q);
            g[value] = length * reading[at + 1];
            g[values + value] = g[value] - g[0];
        }
        return g;
    }
}
