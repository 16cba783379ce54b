package dev.riskset.numeric;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A chi-square statistic; NaN if it has no degrees of freedom. */
@Internal
public record ChiSquare(double statistic, int df) implements Serializable {
    /** A variance below this share of the largest is round-off. */
    private static final double NO_VARIANCE = 1e-13;

    /** u′V⁻u, on as many degrees of freedom as V has rank. The elements of u must be in one unit. */
    public static ChiSquare of(double[] u, double[][] v) {
        double largest =
                IntStream.range(0, u.length).mapToDouble(j -> v[j][j]).max().orElse(0);
        // The smallest first, so that the one left out of a set that sums to 0 is the largest.
        int[] varying = IntStream.range(0, u.length)
                .filter(j -> v[j][j] > NO_VARIANCE * largest)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> v[j][j]))
                .mapToInt(j -> j)
                .toArray();
        int[] kept = Vectors.select(varying, Matrices.independentColumns(Matrices.select(v, varying)));
        return new ChiSquare(
                kept.length == 0 ? Double.NaN : Matrices.inverseForm(Matrices.select(v, kept), Vectors.select(u, kept)),
                kept.length);
    }

    /** 2(l₁ − l₀), from the maximum log-likelihoods of a model and of one nested in it. Round-off cannot make it negative. */
    public static ChiSquare likelihoodRatio(double larger, double smaller, int df) {
        return new ChiSquare(Math.max(0, 2 * (larger - smaller)), df);
    }

    public double pValue() {
        return Tails.chiSquareAbove(statistic, df);
    }
}
