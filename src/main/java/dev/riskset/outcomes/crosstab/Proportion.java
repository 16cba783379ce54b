package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.ExactLimits;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Wald;

/**
 * The proportion p = events/n among n = events + others. Its limits use the normal quantile z of a confidence level.
 */
@Internal
public record Proportion(double events, double others) {
    public double size() {
        return events + others;
    }

    public double value() {
        return events / size();
    }

    /** √(p(1 − p)/n). */
    public double error() {
        return Math.sqrt(events * others / size()) / size();
    }

    /** p ± z·√(p(1 − p)/n), cut to [0, 1]. */
    public ConfLimits wald(double level) {
        return withExactEnds(Wald.at(level).around(value(), error()).within(0, 1));
    }

    /**
     * The π for which (p − π)² = z²π(1 − π)/n, namely (np + z²/2 ± z·√(np(1 − p) + z²/4))/(n + z²): Wilson (1927), and
     * R's {@code prop.test(correct = FALSE)}.
     */
    public ConfLimits wilson(double level) {
        return wilson(level, 0);
    }

    /**
     * Wilson's lower limit for p − 1/(2n) and upper limit for p + 1/(2n): Newcombe (1998). R's {@code prop.test}
     * agrees, except that it makes no correction at p = ½.
     */
    public ConfLimits wilsonCorrected(double level) {
        return wilson(level, 0.5 / size());
    }

    /** The limits of Clopper and Pearson (1934), as in R's {@code binom.test}. */
    public ConfLimits exact(double level) {
        return withExactEnds(ExactLimits.binomial(events, others, level));
    }

    private ConfLimits wilson(double level, double correction) {
        double z = Tails.criticalValue(level);
        return withExactEnds(new ConfLimits(
                wilsonLimit(Math.max(0, value() - correction), size(), -z),
                wilsonLimit(Math.min(1, value() + correction), size(), z)));
    }

    /** The lower limit if z is negative, and else the upper. */
    private static double wilsonLimit(double p, double n, double z) {
        return Math.max(0, Math.min(1, (n * p + z * z / 2 + z * Math.sqrt(n * p * (1 - p) + z * z / 4)) / (n + z * z)));
    }

    /** Despite round-off, the lower limit is 0 if p is, and the upper limit is 1 if p is. */
    private ConfLimits withExactEnds(ConfLimits limits) {
        return new ConfLimits(events == 0 ? 0 : limits.low(), others == 0 ? 1 : limits.high());
    }
}
