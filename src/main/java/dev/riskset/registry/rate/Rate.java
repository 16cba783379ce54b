package dev.riskset.registry.rate;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.ExactLimits;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Wald;
import dev.riskset.registry.Rates;

/**
 * A count of d events in a person-time T, with d taken as a Poisson count. In a comparison, ₁ marks this rate and ₀ the
 * reference. R's {@code poisson.test} gives the same exact limits.
 */
@Internal
public record Rate(double events, double exposure) {
    /** d/T. */
    public double value() {
        return events / exposure;
    }

    /** d/T². */
    double variance() {
        return events / (exposure * exposure);
    }

    /** The standard error √d/T. */
    public double error() {
        return Math.sqrt(variance());
    }

    /** Garwood's (1936) exact limits of d, divided by T; or on the log scale, (d/T)·exp(±z/√d). */
    public ConfLimits limits(Rates.Limits type, double level) {
        return type == Rates.Limits.EXACT
                ? ExactLimits.poisson(events, level).map(count -> exposure > 0 ? count / exposure : Double.NaN)
                : Wald.at(level).aroundRatio(value(), Math.sqrt(1 / events));
    }

    /**
     * The rate ratio (d₁/T₁)/(d₀/T₀). Its exact limits are π/(1 − π)·T₀/T₁, where π is a limit of Clopper and Pearson
     * (1934) for d₁ out of d₁ + d₀. Its log limits are ratio·exp(±z·√(1/d₁ + 1/d₀)).
     */
    public Estimate ratio(Rate reference, Rates.Limits type, double level) {
        double ratio = exposure > 0 && reference.exposure > 0 ? value() / reference.value() : Double.NaN;
        if (type == Rates.Limits.LOG || exposure == 0 || reference.exposure == 0) {
            return Wald.at(level).ratio(ratio, logRatioError(reference));
        }
        ConfLimits shares = ExactLimits.binomial(events, reference.events, level);
        return new Estimate(ratio, shares.map(share -> share / (1 - share) * reference.exposure / exposure));
    }

    /** The difference d₁/T₁ − d₀/T₀ with Wald's limits, from the variance d₁/T₁² + d₀/T₀²; all times {@code per}. */
    public Estimate difference(Rate reference, Wald wald, double per) {
        return wald.plain(per * (value() - reference.value()), per * Math.sqrt(variance() + reference.variance()));
    }

    /** Wald's test of equal rates: z = log(ratio)/√(1/d₁ + 1/d₀). */
    public double statistic(Rate reference) {
        return Math.log(value() / reference.value()) / logRatioError(reference);
    }

    /** The two-sided p-value of {@link #statistic}; NaN if either count is 0. */
    public double pValue(Rate reference) {
        double z = statistic(reference);
        return Double.isFinite(z) ? Tails.twoSided(z) : Double.NaN;
    }

    /**
     * The exact test of equal rates, under which d₁ out of d₁ + d₀ is binomial with probability T₁/(T₁ + T₀). The
     * p-value is twice the smaller tail, whereas {@code poisson.test} sums the less likely counts.
     */
    public double exactPValue(Rate reference) {
        return ExactLimits.binomialTest(events, reference.events, exposure / (exposure + reference.exposure));
    }

    private double logRatioError(Rate reference) {
        return Math.sqrt(1 / events + 1 / reference.events);
    }
}
