package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;

/** One count's term in a chi-square statistic, from its observed value O and its expected value E. */
@Internal
public final class Discrepancy {
    private Discrepancy() {}

    /** (O − E)²/E, the term of Lee &amp; Wang (14.1.2). It is 0 if both are 0. */
    public static double pearson(double observed, double expected) {
        return observed == expected ? 0 : (observed - expected) * (observed - expected) / expected;
    }

    /** max(0, |O − E| − ½)²/E. */
    static double yates(double observed, double expected) {
        return Math.pow(Math.max(0, Math.abs(observed - expected) - 0.5), 2) / expected;
    }

    /**
     * 2(O·log(O/E) − O + E), which is never negative. The parts E − O cancel in a sum over counts whose totals agree.
     */
    public static double deviance(double observed, double expected) {
        if (observed == 0) {
            return 2 * expected;
        }
        double excess = observed - expected;
        // The slower log1p is needed only where O/E is near 1.
        double logRatio =
                Math.abs(excess) < expected / 16 ? Math.log1p(excess / expected) : Math.log(observed / expected);
        return 2 * Math.max(0, observed * logRatio - excess);
    }
}
