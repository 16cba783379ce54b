package dev.riskset.cox.fit;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.SweepRequest;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.penalty.PathFitter;
import dev.riskset.regression.penalty.Penalty;
import dev.riskset.regression.penalty.PenaltyPath;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One group's Cox model, with the layout of its rows. */
@Internal
public record CoxGroup(
        PartialLikelihood likelihood,
        ChosenFit chosen,
        Frailty.@Nullable Estimate frailty,
        @Nullable PenaltyPath path) implements Serializable {
    /** A model without a penalty. */
    public CoxGroup(PartialLikelihood likelihood, ChosenFit chosen, Frailty.@Nullable Estimate frailty) {
        this(likelihood, chosen, frailty, null);
    }

    /** Fits a penalised model to a group's arranged rows. */
    public static CoxGroup penalized(
            Penalty penalty, PartialLikelihood likelihood, Design design, Survey survey, Passes passes) {
        PenaltyPath path = PathFitter.fit(penalty, design, new CoxPathLikelihood(likelihood, design, passes));
        int[] free = path.fit().estimates().free();
        boolean shifted = likelihood
                .at(passes, design, path.fit().maximum().parameters(), new int[0])
                .shifted();
        return new CoxGroup(
                likelihood.shifted(shifted),
                new ChosenFit(
                        path.choice(), survey.weight(), survey.events(), CoxFitter.nullTest(likelihood, design, free)),
                null,
                path);
    }

    public Fit fit() {
        return chosen.fit();
    }

    public Design design() {
        return fit().design();
    }

    public RiskLayout layout() {
        return likelihood.layout();
    }

    public SweepRequest request() {
        return likelihood.request(design(), fit().parametersReached());
    }

    /** The centred linear predictors of its own rows with their frailties, whose groups are in this slot. */
    public Fn<Block, double[]> predictor(int slot) {
        Design design = design();
        double[] coefficients = fit().maximum().parameters();
        LongIndex groups = frailty == null ? null : frailty.groups();
        double[] effects = frailty == null ? new double[0] : frailty.effects();
        return rows -> {
            double[] eta = design.rows(rows).predictors(coefficients);
            return groups == null
                    ? eta
                    : Vectors.plus(
                            eta,
                            Arrays.stream(rows.numbers(slot))
                                    .map(id -> effects[groups.add((long) id)])
                                    .toArray());
        };
    }

    /** The centred linear predictors of its own rows, without any frailty. */
    double[] predictors(Block rows) {
        return design().rows(rows).predictors(fit().parametersReached());
    }
}
