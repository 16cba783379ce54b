package dev.riskset.registry.joinpoint;

import dev.riskset.Internal;
import dev.riskset.numeric.Alternative;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Tails;
import java.io.Serializable;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A slope b of the log rate between two periods, as a change of 100(exp b − 1) percent per unit of period.
 *
 * @param error the slope's standard error; NaN if there is none
 * @param df the degrees of freedom of Student's t; infinite for normal limits
 */
@Internal
public record PercentChange(double start, double end, double slope, double error, double df) implements Serializable {

    /** The percentage, with that of b ± t·error as its limits. */
    public Estimate percent(double level) {
        double t = Double.isNaN(error)
                ? Double.NaN
                : Double.isInfinite(df)
                        ? Tails.criticalValue(level)
                        : TDistribution.of(df).inverseSurvivalProbability((1 - level) / 2);
        return new Estimate(slope, new ConfLimits(slope - t * error, slope + t * error)).map(b -> 100 * Math.expm1(b));
    }

    /** Of the test that the rate does not change. */
    public double pValue() {
        return Double.isInfinite(df) ? Tails.twoSided(slope / error) : Alternative.TWO_SIDED.t(slope / error, df);
    }
}
