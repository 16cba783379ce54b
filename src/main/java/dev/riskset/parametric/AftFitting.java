package dev.riskset.parametric;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.regression.Design;
import dev.riskset.regression.Fit;
import dev.riskset.regression.Fitted;
import dev.riskset.regression.Fitter;
import dev.riskset.regression.Formula;
import dev.riskset.regression.Survey;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How one group's accelerated failure time model is surveyed and fitted. It travels to executors when groups are many. */
record AftFitting(Formula formula, AftLikelihood likelihood, Settings.KernelChoice kernel) implements Serializable {
    private static final int SIZE = 0;
    private static final int EVENTS = 1;
    private static final int TIME_AT_RISK = 2;

    /** A fit, or none for a group without events. */
    record Outcome(@Nullable Fitted fitted) implements Serializable {}

    Survey emptySurvey() {
        return new Survey(formula, 3);
    }

    void survey(Survey survey, Block rows) {
        FollowUp followUp = likelihood.followUp();
        survey.add(formula, rows);
        double[] weight = followUp.weights(rows);
        double[] event = followUp.events(rows);
        double[] time = rows.numbers(followUp.time());
        double[] upper = followUp.hasIntervals() ? rows.numbers(followUp.upper()) : time;
        double[] entry = rows.numbersOr(followUp.entry(), 0);
        double size = 0;
        double events = 0;
        double atRisk = 0;
        for (int i = 0; i < rows.size(); i++) {
            size += weight[i];
            events += weight[i] * event[i];
            atRisk += weight[i] * ((Double.isFinite(upper[i]) ? (time[i] + upper[i]) / 2 : time[i]) - entry[i]);
        }
        survey.totals().merge(new Sums(new double[] {size, events, atRisk}));
    }

    Outcome fit(Survey survey, Passes passes) {
        Sums totals = survey.totals();
        if (totals.get(EVENTS) == 0) {
            return new Outcome(null);
        }
        double[] exponential = new double[1 + likelihood.extras().size()];
        exponential[0] = totals.get(TIME_AT_RISK) > 0 ? Math.log(totals.get(TIME_AT_RISK) / totals.get(EVENTS)) : 0;
        Fit fit = new Fitter(passes, survey, likelihood.followUp().weight(), kernel)
                .fit(Design.of(formula, survey), likelihood, exponential);
        return new Outcome(new Fitted(fit, totals.get(SIZE), totals.get(EVENTS)));
    }
}
