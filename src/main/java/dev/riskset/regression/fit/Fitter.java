package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.regression.design.Design;
import java.util.List;
import java.util.function.Supplier;

/**
 * Fits models to one group's rows: the full design, or any part of it. Selection and the tests of terms need no more of
 * a model.
 */
@Internal
public interface Fitter {
    Fit fit(Design design);

    /**
     * U′I⁻¹U, with the score U and the information I of a larger design at a smaller one's fit; NaN unless I is
     * positive definite.
     */
    double scoreStatistic(Fit smaller, Design larger);

    /** Runs tasks that fit, so that they share their passes. */
    <R> List<R> together(List<Supplier<R>> tasks);
}
