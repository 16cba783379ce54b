package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.ChiSquare;

/**
 * Tests that all strata have the same odds ratio, on K − 1 degrees of freedom. The sums are over the K strata without
 * a zero margin. A stratum's first cell is a; with the same margins and the Mantel-Haenszel odds ratio it would be A,
 * with the variance V. {@code BreslowDayTest} in R's DescTools has both tests.
 */
@Internal
public final class Homogeneity implements Mergeable<Homogeneity> {
    private double squares;
    private double gaps;
    private double variances;
    private long strata;

    /** Adds a stratum, given the pooled odds ratio. */
    void add(Fourfold table, double ratio) {
        if (!table.hasZeroMargin()) {
            Fourfold expected = table.withOddsRatio(ratio);
            double gap = table.a() - expected.a();
            squares += gap * gap / expected.variance();
            gaps += gap;
            variances += expected.variance();
            strata++;
        }
    }

    @Override
    public void merge(Homogeneity later) {
        squares += later.squares;
        gaps += later.gaps;
        variances += later.variances;
        strata += later.strata;
    }

    /** Σ(a − A)²/V: Breslow and Day (1980). */
    public ChiSquare breslowDay() {
        return new ChiSquare(squares, df());
    }

    /** Σ(a − A)²/V − (Σ(a − A))²/ΣV: Tarone (1985). */
    public ChiSquare tarone() {
        return new ChiSquare(Math.max(0, squares - gaps * gaps / variances), df());
    }

    private int df() {
        return (int) Math.max(0, strata - 1);
    }
}
