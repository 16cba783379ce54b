package dev.riskset.registry.forecast;

import dev.riskset.Internal;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The model log m = a + b·k.
 *
 * @param a for each age, the mean of log m over the periods
 * @param b for each age, how strongly it follows the index
 * @param k for each period, the index of mortality
 */
@Internal
public record LeeCarter(double[] a, double[] b, double[] k) implements Serializable {
    /** The logarithm of the rate at the xth age, for some value of the index. */
    double logRate(int x, double index) {
        return a[x] + b[x] * index;
    }

    /** The fitted rate in the tth period. */
    public double rate(int t, int x) {
        return Math.exp(logRate(x, k[t]));
    }

    /** The same rates, written with Σb = 1 and Σk = 0. */
    LeeCarter normalized() {
        double mean = Vectors.sum(k) / k.length;
        double scale = Vectors.sum(b);
        return new LeeCarter(
                IntStream.range(0, a.length).mapToDouble(x -> logRate(x, mean)).toArray(),
                Arrays.stream(b).map(own -> own / scale).toArray(),
                Arrays.stream(k).map(own -> (own - mean) * scale).toArray());
    }

    /** Poisson's deviance 2Σ(D·log(D/μ) − D + μ) over the cells with exposure E, where μ = E·m. */
    public double deviance(Surface counts) {
        double half = 0;
        for (int t = 0; t < k.length; t++) {
            for (int x = 0; x < a.length; x++) {
                if (counts.isExposed(t, x)) {
                    double deaths = counts.deaths()[t][x];
                    // Written in r = log(μ/D), a cell that fits well loses no digits, however many its deaths.
                    double r = logRate(x, k[t]) - Math.log(counts.rate(t, x));
                    half += deaths > 0 ? deaths * (Math.expm1(r) - r) : counts.exposure()[t][x] * rate(t, x);
                }
            }
        }
        return 2 * half;
    }
}
