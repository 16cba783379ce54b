package dev.riskset.parametric;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimePoints;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.sample.GuaranteeFit;
import dev.riskset.regression.FewEvents;
import dev.riskset.regression.HasContrasts;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.HasStandardize;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.SampleSize;
import dev.riskset.regression.fit.Attempt;
import java.util.Arrays;
import java.util.SortedMap;

/** Checks the options of the two-parameter exponential, and fills its tables from each group's {@link GuaranteeFit}. */
final class GuaranteeTables {
    private GuaranteeTables() {}

    static Result of(Cohort cohort) {
        Stage<?> stage = cohort.stage();
        String context = "with two-parameter-exponential";
        stage.refuse(context, SimpleSample.COMPLICATIONS.toArray(Option<?>[]::new));
        stage.refuse(
                context,
                HasPredict.PREDICT,
                HasStandardize.STANDARDIZE,
                HasContrasts.CONTRASTS,
                HasInference.SELECTION,
                Parametric.ID,
                Parametric.PLOTS,
                Parametric.POTENTIAL_TIME,
                HasFamilyOptions.BREAKS);
        FewEvents.refuseProfile(stage, "two-parameter-exponential", "its table parameters has exact limits");
        Weighting.expectFrequencies(cohort, "two-parameter-exponential", "choose another distribution");
        FollowUp followUp = FollowUp.of(cohort);
        SortedMap<Key, GuaranteeFit> fits = Attempt.results(
                cohort,
                new Groups<>(
                                cohort,
                                () -> Sums.zeros(FollowUpTotals.SUMS),
                                (sums, rows) -> sums.merge(new Sums(FollowUpTotals.sums(followUp, rows))))
                        .fit((sums, passes) -> GuaranteeFit.of(FollowUpTotals.of(sums), followUp, passes)));
        Shape keys = cohort.by().shape(fits.keySet());
        double level = stage.value(HasRows.CONF_LEVEL);
        return cohort.result()
                .add("summary", () -> Table.of(keys.and(InferenceTables.SUMMARY), fits, GuaranteeTables::addSummary))
                .add(
                        "parameters",
                        () -> Table.of(
                                keys.and(ModelTables.PARAMETERS), fits, (fit, rows) -> addParameters(fit, level, rows)))
                .add(
                        "estimates",
                        () -> Table.of(
                                keys.and(SimpleSample.ESTIMATES),
                                fits,
                                (fit, rows) -> SimpleSample.addEstimates(fit.unbiased(), rows)))
                .addIf(
                        stage.has(HasTimes.TIMES),
                        "predictions",
                        () -> Table.of(
                                keys.and(ParametricPredictor.AT_TIME),
                                fits,
                                (fit, rows) -> Arrays.stream(stage.value(HasTimes.TIMES))
                                        .forEach(t -> rows.add(
                                                t,
                                                null,
                                                fit.lifetime().survival(t),
                                                ConfLimits.NONE,
                                                fit.lifetime().cumulativeHazard(t),
                                                fit.lifetime().hazard(t),
                                                ConfLimits.NONE))))
                .add(
                        "quantiles",
                        () -> Table.of(
                                keys.and(ParametricPredictor.AT_SHARE),
                                fits,
                                (fit, rows) -> Arrays.stream(stage.value(HasTimePoints.QUANTILES))
                                        .forEach(share -> rows.add(
                                                share, fit.lifetime().quantile(share), null, ConfLimits.NONE))))
                .introduced(opening -> opening.method(
                                "The two-parameter exponential model of survival, whose hazard is 0 until a guarantee time, fitted by maximum likelihood.")
                        .size(() -> SampleSize.of(stage, fits.values(), GuaranteeFit::size, GuaranteeFit::events)))
                .headline("parameters");
    }

    private static void addSummary(GuaranteeFit fit, Table.Rows rows) {
        // Without covariates the null model is the model itself, and a closed form takes no iterations.
        rows.add(
                fit.size(),
                fit.events(),
                GuaranteeFit.PARAMETERS,
                fit.logLikelihood(),
                fit.logLikelihood(),
                fit.criterion(2),
                fit.criterion(Math.log(fit.size())),
                0,
                true);
    }

    private static void addParameters(GuaranteeFit fit, double level, Table.Rows rows) {
        rows.add("lambda", fit.rate(), null, ConfLimits.NONE, fit.rateLimits(level));
        rows.add("guarantee", fit.guarantee(), null, ConfLimits.NONE, fit.guaranteeLimits(level));
        rows.add("mean", fit.mean(), null, ConfLimits.NONE, ConfLimits.NONE);
        rows.add("median", fit.lifetime().quantile(0.5), null, ConfLimits.NONE, ConfLimits.NONE);
    }
}
