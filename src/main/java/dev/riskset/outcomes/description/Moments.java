package dev.riskset.outcomes.description;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import java.util.Arrays;

/** The weight n of a number's values, with their mean, spread and extremes. What they do not have is NaN. */
@Internal
public final class Moments implements Mergeable<Moments> {
    /** Sums of fractional weights that differ by this share are equal. */
    public static final double ROUND_OFF = 1e-10;

    private double n;
    private double missing;
    private double mean = Double.NaN;

    /** Σw(x − x̄)². */
    private double squares;

    private double min = Double.NaN;
    private double max = Double.NaN;

    /** Of some values, in which NaN is missing. It sums deviations, so that values far from 0 lose no digits. */
    static Moments of(double[] x, double[] w) {
        double origin = Arrays.stream(x)
                .filter(value -> !Double.isNaN(value))
                .findFirst()
                .orElse(Double.NaN);
        Moments own = new Moments();
        own.min = origin;
        own.max = origin;
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            if (Double.isNaN(x[i])) {
                own.missing += w[i];
            } else {
                own.n += w[i];
                sum += w[i] * (x[i] - origin);
                own.min = x[i] < own.min ? x[i] : own.min;
                own.max = x[i] > own.max ? x[i] : own.max;
            }
        }
        own.mean = origin + sum / own.n;
        for (int i = 0; i < x.length; i++) {
            double deviation = x[i] - own.mean;
            own.squares += Double.isNaN(deviation) ? 0 : w[i] * deviation * deviation;
        }
        return own;
    }

    /** Parts whose means differ by δ add δ²n₁n₂/(n₁ + n₂) to the squares: Chan, Golub and LeVeque (1979). */
    @Override
    public void merge(Moments later) {
        if (n == 0) {
            mean = later.mean;
            min = later.min;
            max = later.max;
        } else if (later.n > 0) {
            double delta = later.mean - mean;
            double share = later.n / (n + later.n);
            mean += delta * share;
            squares += delta * delta * n * share;
            min = Math.min(min, later.min);
            max = Math.max(max, later.max);
        }
        n += later.n;
        missing += later.missing;
        squares += later.squares;
    }

    public double n() {
        return n;
    }

    /** The weight of the rows without a value. */
    public double missing() {
        return missing;
    }

    public double mean() {
        return mean;
    }

    /** s = √(Σw(x − x̄)²/(n − 1)). */
    public double sd() {
        return n > 1 + ROUND_OFF ? Math.sqrt(squares / (n - 1)) : Double.NaN;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** (x̄ − x̄₀)/√((s² + s₀²)/2): Austin (2009). */
    double standardizedDifference(Moments reference) {
        double spread = Math.hypot(sd(), reference.sd()) / Math.sqrt(2);
        return spread > 0 ? (mean - reference.mean) / spread : Double.NaN;
    }
}
