package dev.riskset.registry.forecast;

import dev.riskset.Internal;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Wald;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * A random walk with drift: each step is the drift plus an independent normal error of standard deviation σ.
 *
 * @param last where it stands
 * @param steps how many were seen, T − 1 in T periods
 */
@Internal
public record RandomWalk(double last, double drift, double sigma, int steps) implements Serializable {
    /** From three or more values. The drift is the mean step, and σ the steps' standard deviation on T − 2 degrees of freedom. */
    static RandomWalk of(double[] k) {
        int steps = k.length - 1;
        double drift = (k[steps] - k[0]) / steps;
        double squares = IntStream.range(0, steps)
                .mapToDouble(t -> Math.pow(k[t + 1] - k[t] - drift, 2))
                .sum();
        return new RandomWalk(k[steps], drift, Math.sqrt(squares / (steps - 1)), steps);
    }

    /** The drift's standard error σ/√(T − 1). */
    public double driftError() {
        return sigma / Math.sqrt(steps);
    }

    /** After h steps: last + h·drift ± zσ√(h + h²/(T − 1)). The first term is the steps' own noise, the second the drift's error. */
    public Estimate after(int h, Wald wald) {
        return wald.plain(last + h * drift, sigma * Math.sqrt(h + (double) h * h / steps));
    }
}
