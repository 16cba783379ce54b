package dev.riskset.cox.fit;

import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Objective;
import dev.riskset.regression.design.Design;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The {@link PartialLikelihood} along a search. It shifts its sums for as long as the last point needed that. */
final class CoxSearch implements Objective {
    /**
     * The least information on a term, in its own units. It gives a Newton step a direction even if the true
     * information underflows, as when one row has all the risk of each risk set.
     */
    private static final double LEAST_INFORMATION = 1e-30;

    private final Passes passes;
    private final Design design;
    private final CoxFitter.Terms terms;
    private PartialLikelihood likelihood;

    /** A search often begins where the one before it ended. */
    private double[] lastPoint = {};

    private @Nullable Evaluation last;

    CoxSearch(PartialLikelihood likelihood, Passes passes, Design design, CoxFitter.Terms terms) {
        this.likelihood = likelihood;
        this.passes = passes;
        this.design = design;
        this.terms = terms;
    }

    /** With shifted sums if the last point needed them. */
    PartialLikelihood likelihood() {
        return likelihood;
    }

    @Override
    public Evaluation at(double[] point) {
        if (last == null || !Arrays.equals(point, lastPoint)) {
            last = noting(likelihood.at(passes, design, point, terms.free()));
            lastPoint = point.clone();
        }
        return last;
    }

    Evaluation noting(PartialLikelihood.Result result) {
        likelihood = likelihood.shifted(result.needsShifts(terms.free()));
        double[][] information = result.evaluation().information();
        for (int j : terms.free()) {
            information[j][j] = Math.max(information[j][j], LEAST_INFORMATION / (terms.units()[j] * terms.units()[j]));
        }
        return result.evaluation();
    }

    @Override
    public double[] units(double[] point) {
        return terms.units();
    }
}
