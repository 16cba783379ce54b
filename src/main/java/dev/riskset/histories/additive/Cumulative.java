package dev.riskset.histories.additive;

import dev.riskset.Internal;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/** Aalen's cumulative coefficients of the estimable terms, in the user's units, and their variances. */
@Internal
public record Cumulative(double[] estimates, double[] variances) implements Serializable {
    static Cumulative zero(int size) {
        return new Cumulative(new double[size], new double[size]);
    }

    /** Adds an event's c and the diagonal of its cc′, given in the scaled terms. */
    void add(ScaledTerms terms, OuterProduct event, OuterProduct c) {
        double[] left = terms.unscaled(c.left());
        double[] right = terms.unscaled(c.right());
        for (int j = 0; j < left.length; j++) {
            estimates[j] += event.left()[0] * right[j];
            variances[j] += left[j] * right[j];
        }
    }

    public Cumulative plus(Cumulative other) {
        return new Cumulative(Vectors.plus(estimates, other.estimates), Vectors.plus(variances, other.variances));
    }

    /** The estimate of a term of the design; NaN if it has none. */
    public double estimate(ScaledTerms terms, int term) {
        int place = Arrays.binarySearch(terms.free(), term);
        return place < 0 ? Double.NaN : estimates[place];
    }

    /** Its standard error. A crowd's variance of 0 may come out just below that. */
    public double error(ScaledTerms terms, int term) {
        int place = Arrays.binarySearch(terms.free(), term);
        return place < 0 ? Double.NaN : Math.sqrt(Math.max(0, variances[place]));
    }
}
