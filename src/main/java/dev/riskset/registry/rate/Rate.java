package dev.riskset.registry.rate;

import dev.riskset.Internal;
import dev.riskset.numeric.ExactLimits;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Wald;
import dev.riskset.registry.Rates;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Events in some person-time, taken as a Poisson count. */
@Internal
public record Rate(double events, double exposure) {
    public double value() {
        return events / exposure;
    }

    public double variance() {
        return events / (exposure * exposure);
    }

    /** The two limits. */
    public double[] limits(Rates.Limits type, double level) {
        return type == Rates.Limits.EXACT
                ? Arrays.stream(ExactLimits.poisson(events, level).toArray())
                        .map(count -> exposure > 0 ? count / exposure : Double.NaN)
                        .toArray()
                : Arrays.copyOfRange(
                        Wald.at(level).ratio(value(), Math.sqrt(1 / events)).toArray(), 1, 3);
    }

    /** The ratio to another rate, and its limits. */
    public double[] ratio(Rate reference, Rates.Limits type, double level) {
        double ratio = exposure > 0 && reference.exposure > 0 ? value() / reference.value() : Double.NaN;
        if (type == Rates.Limits.LOG || exposure == 0 || reference.exposure == 0) {
            return Wald.at(level).ratio(ratio, logRatioError(reference)).toArray();
        }
        double[] shares = ExactLimits.binomial(events, reference.events, level).toArray();
        DoubleUnaryOperator toRatio = share -> share / (1 - share) * reference.exposure / exposure;
        return new double[] {ratio, toRatio.applyAsDouble(shares[0]), toRatio.applyAsDouble(shares[1])};
    }

    /** Wald's z for the log ratio, its p-value, and the exact p-value. */
    public double[] test(Rate reference) {
        double z = Math.log(value() / reference.value()) / logRatioError(reference);
        return new double[] {
            z,
            Double.isFinite(z) ? Tails.twoSided(z) : Double.NaN,
            ExactLimits.binomialTest(events, reference.events, exposure / (exposure + reference.exposure))
        };
    }

    private double logRatioError(Rate reference) {
        return Math.sqrt(1 / events + 1 / reference.events);
    }
}
