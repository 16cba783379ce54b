package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;

/** A count's share of a statistic that compares it with its expectation. */
@Internal
public final class Discrepancy {
    private Discrepancy() {}

    public static double pearson(double observed, double expected) {
        return observed == expected ? 0 : (observed - expected) * (observed - expected) / expected;
    }

    /** max(0, |O − E| − ½)²/E. */
    static double yates(double observed, double expected) {
        return Math.pow(Math.max(0, Math.abs(observed - expected) - 0.5), 2) / expected;
    }

    /** 2(y log(y/μ) − y + μ), which is never negative. */
    public static double deviance(double observed, double expected) {
        return 2
                * (observed == 0
                        ? expected
                        : Math.max(0, observed * Math.log1p((observed - expected) / expected) - (observed - expected)));
    }
}
