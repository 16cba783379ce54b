package dev.riskset.registry.rate;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.ExactLimits;
import dev.riskset.numeric.Wald;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A directly standardised rate R = Σp·d/T, with variance v = Σp²·d/T² (Lee &amp; Wang §4.4 for R). The sums run over
 * the cells of a standard: p is a cell's share of the standard population, and the group has d events in a person-time
 * T there. Compare R's {@code epitools::ageadjust.direct}.
 *
 * @param heaviest M, the largest p/T: the most that one more event could add to R
 */
@Internal
public record StandardizedRate(double rate, double variance, double heaviest) {
    /** From the group's own rate in each cell. All is NaN if a cell has weight but no exposure. */
    public static StandardizedRate of(Standard standard, Function<Standard.Cell, Rate> own) {
        return weighted(standard, standard.shares(), own);
    }

    /** The same sums with any weights in place of p. */
    static StandardizedRate weighted(
            Standard standard, ToDoubleFunction<Standard.Cell> weight, Function<Standard.Cell, Rate> own) {
        StandardizedRate total = new StandardizedRate(0, 0, 0);
        for (Standard.Cell cell : standard.cells()) {
            total = total.plus(weight.applyAsDouble(cell), own.apply(cell));
        }
        return total;
    }

    private StandardizedRate plus(double share, Rate cell) {
        if (share == 0) {
            return this;
        }
        double perEvent = cell.exposure() > 0 ? share / cell.exposure() : Double.NaN;
        return new StandardizedRate(
                rate + perEvent * cell.events(),
                variance + perEvent * perEvent * cell.events(),
                Math.max(heaviest, perEvent));
    }

    /** The rate alone, for when the cells' rates were given without the counts behind them. */
    public StandardizedRate withoutVariance() {
        return new StandardizedRate(rate, Double.NaN, Double.NaN);
    }

    /** The standard error √v. */
    public double error() {
        return Math.sqrt(variance);
    }

    /**
     * The limits of Fay and Feuer (1997). The lower is a quantile of the gamma distribution with mean R and variance v,
     * and the upper of that with mean R + M and variance v + M².
     */
    public ConfLimits limits(double level) {
        double high = rate + heaviest;
        double highVariance = variance + heaviest * heaviest;
        return new ConfLimits(
                rate == 0 && variance == 0
                        ? 0
                        : ExactLimits.gamma(rate * rate / variance, variance / rate, (1 - level) / 2),
                ExactLimits.gamma(high * high / highVariance, highVariance / high, (1 + level) / 2));
    }

    /** The ratio R₁/R₀ to a reference. By the delta method, its logarithm has the variance v₁/R₁² + v₀/R₀². */
    public Estimate ratio(StandardizedRate reference, Wald wald) {
        return wald.ratio(
                rate / reference.rate,
                Math.sqrt(variance / (rate * rate) + reference.variance / (reference.rate * reference.rate)));
    }
}
