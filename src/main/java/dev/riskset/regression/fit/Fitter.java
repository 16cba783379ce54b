package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.regression.design.Design;
import java.util.List;
import java.util.function.Supplier;

/** The models that one group's rows can be given: its full design, or any part of it. */
@Internal
public interface Fitter {
    Fit fit(Design design);

    /** The score statistic for what a larger design adds, at a smaller one's fit; NaN unless the information there is positive definite. */
    double scoreStatistic(Fit smaller, Design larger);

    /** Runs tasks that fit, so that they share their passes. */
    <R> List<R> together(List<Supplier<R>> tasks);
}
