package dev.riskset.registry.rate;

import dev.riskset.Internal;
import dev.riskset.numeric.ExactLimits;
import dev.riskset.numeric.Wald;

/**
 * A directly standardised rate (Lee &amp; Wang, 4.4).
 *
 * @param heaviest what one more event would add at most
 */
@Internal
public record StandardizedRate(double rate, double variance, double heaviest) {
    public static final StandardizedRate NOTHING = new StandardizedRate(0, 0, 0);

    /** With one more stratum; NaN from then on if that has weight but no exposure. */
    public StandardizedRate plus(double share, Rate stratum) {
        if (share == 0) {
            return this;
        }
        double perEvent = stratum.exposure() > 0 ? share / stratum.exposure() : Double.NaN;
        return new StandardizedRate(
                rate + perEvent * stratum.events(),
                variance + perEvent * perEvent * stratum.events(),
                Math.max(heaviest, perEvent));
    }

    /** The rate, its standard error, and Fay and Feuer's gamma limits. */
    public double[] estimates(double level) {
        double high = rate + heaviest;
        double highVariance = variance + heaviest * heaviest;
        return new double[] {
            rate,
            Math.sqrt(variance),
            rate == 0 && variance == 0
                    ? 0
                    : ExactLimits.gamma(rate * rate / variance, variance / rate, (1 - level) / 2),
            ExactLimits.gamma(high * high / highVariance, highVariance / high, (1 + level) / 2)
        };
    }

    /** The ratio to another, with its limits. */
    public double[] ratio(StandardizedRate reference, Wald wald) {
        return wald.ratio(
                        rate / reference.rate,
                        Math.sqrt(variance / (rate * rate) + reference.variance / (reference.rate * reference.rate)))
                .toArray();
    }
}
