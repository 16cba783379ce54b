package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import java.io.Serializable;

/**
 * The arithmetic of vectors that lie end to end in an array. Each holds {@code size} sums, of which the first is a mass and the
 * others are that mass times a mean. A shifted vector ends in a further number s and stands for exp(s) times its sums, so it
 * neither overflows nor vanishes.
 */
@Internal
public record ShiftedVectors(int size, boolean shifted) implements Serializable {
    /** How many numbers a vector takes. */
    public int width() {
        return shifted ? size + 1 : size;
    }

    public double shift(double[] vectors, int at) {
        return shifted ? vectors[at + size] : 0;
    }

    /** Does nothing to a vector that is not shifted. */
    void setShift(double[] vectors, int at, double shift) {
        if (shifted) {
            vectors[at + size] = shift;
        }
    }

    /** Rewrites a vector for another shift. */
    void reshift(double[] vectors, int at, double shift) {
        if (shifted && vectors[at] != 0 && Double.isFinite(vectors[at])) {
            double factor = Math.exp(vectors[at + size] - shift);
            for (int j = 0; j < size; j++) {
                vectors[at + j] *= factor;
            }
        }
        setShift(vectors, at, shift);
    }

    public double logMass(double[] vectors, int at) {
        return Math.log(vectors[at]) + shift(vectors, at);
    }

    public void add(double[] from, int fromAt, double[] to, int toAt) {
        add(1, from, fromAt, to, toAt);
    }

    /** Adds a multiple of one vector to another, which takes the larger of the shifts. */
    public void add(double factor, double[] from, int fromAt, double[] to, int toAt) {
        if (shifted) {
            if (from[fromAt] == 0) {
                return;
            }
            double excess = from[fromAt + size] - to[toAt + size];
            if (excess > 0 || to[toAt] == 0) {
                reshift(to, toAt, from[fromAt + size]);
            } else if (Double.isFinite(from[fromAt])) {
                factor *= Math.exp(excess);
            }
        }
        for (int j = 0; j < size; j++) {
            to[toAt + j] += factor * from[fromAt + j];
        }
    }

    /** Adds the vectors from an index to the end of their array to as many others. */
    public void addAll(double[] from, int fromAt, double[] to) {
        for (int at = 0; fromAt + at < from.length; at += width()) {
            add(from, fromAt + at, to, at);
        }
    }
}
