package dev.riskset.registry.joinpoint;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The points of one trend, in increasing order of their periods. The model sees x and y = log rate, both measured from
 * the first point, so that years near 2000 cost no digits.
 */
@Internal
public final class Series implements Serializable {
    /** An error of at most this share of Σw counts as none. */
    private static final double EXACT = 1e-18;

    private final double[] periods;
    private final double[] rates;
    private final double[] weights;
    private final double[] y;

    /** Rates and weights must be finite and above 0. */
    public Series(double[] periods, double[] rates, double[] weights) {
        this.periods = periods;
        this.rates = rates;
        this.weights = weights;
        y = Arrays.stream(rates).map(rate -> Math.log(rate / rates[0])).toArray();
    }

    public int size() {
        return periods.length;
    }

    public double period(int i) {
        return periods[i];
    }

    public double rate(int i) {
        return rates[i];
    }

    double x(int i) {
        return periods[i] - periods[0];
    }

    double y(int i) {
        return y[i];
    }

    double weight(int i) {
        return weights[i];
    }

    /** The rate at a height of the model. */
    double rateAt(double height) {
        return rates[0] * Math.exp(height);
    }

    /** A line with the ith point added. */
    Line add(Line line, int i) {
        return line.with(x(i), y[i], weights[i]);
    }

    /** The line through the points from first to last, both included. */
    Line line(int first, int last) {
        Line line = Line.EMPTY;
        for (int i = first; i <= last; i++) {
            line = add(line, i);
        }
        return line;
    }

    /** Whether a squared error over points of this total weight is only round-off. */
    static boolean isExact(double sse, double weight) {
        return sse <= EXACT * weight;
    }
}
