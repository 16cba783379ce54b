package dev.riskset.parametric;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimePoints;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.OrderStatistics;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Lifetime;
import dev.riskset.parametric.fit.FittedLifetime;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.regression.HasContrasts;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.fit.Attempt;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The two-parameter exponential (Lee &amp; Wang, 7.2.2). Its guarantee time is the first event time, at the edge of the
 * likelihood, so the delta method does not apply.
 *
 * @param atRisk at the first event
 * @param lived the time lived beyond it
 */
record GuaranteeFit(double size, double events, double guarantee, double atRisk, double lived) {
    static Result tables(Cohort cohort) {
        Stage<?> stage = cohort.stage();
        String context = "with two-parameter-exponential";
        stage.refuse(context, SimpleSample.COMPLICATIONS.toArray(Option<?>[]::new));
        stage.refuse(
                context,
                HasPredict.PREDICT,
                HasContrasts.CONTRASTS,
                HasInference.SELECTION,
                Parametric.ID,
                Parametric.PLOTS,
                Parametric.POTENTIAL_TIME,
                HasFamilyOptions.BREAKS);
        Weighting.expectFrequencies(cohort, "two-parameter-exponential", "choose another distribution");
        FollowUp followUp = FollowUp.of(cohort);
        SortedMap<Key, GuaranteeFit> fits = new TreeMap<>();
        Attempt.results(
                        cohort,
                        new Groups<>(
                                        cohort,
                                        () -> Sums.zeros(FollowUpTotals.SUMS),
                                        (sums, rows) -> sums.merge(new Sums(FollowUpTotals.sums(followUp, rows))))
                                .fit((sums, passes) -> fit(FollowUpTotals.of(sums), followUp, passes)))
                .forEach((key, found) ->
                        fits.put(key, new GuaranteeFit(found[0], found[1], found[2], found[3], found[4])));
        Shape keys = cohort.by().shape(fits.keySet());
        double level = stage.value(HasRows.CONF_LEVEL);
        return cohort.result()
                .add("summary", () -> Table.of(keys.and(InferenceTables.SUMMARY), fits, GuaranteeFit::addSummary))
                .add(
                        "parameters",
                        () -> Table.of(
                                keys.and(ModelTables.PARAMETERS), fits, (fit, rows) -> fit.addParameters(level, rows)))
                .add("estimates", () -> Table.of(keys.and(SimpleSample.ESTIMATES), fits, GuaranteeFit::addEstimates))
                .addIf(
                        stage.has(HasTimes.TIMES),
                        "predictions",
                        () -> Table.of(
                                keys.and(FittedLifetime.AT_TIME),
                                fits,
                                (fit, rows) -> Arrays.stream(stage.value(HasTimes.TIMES))
                                        .forEach(t -> rows.add(
                                                t,
                                                null,
                                                fit.lifetime().survival(t),
                                                null,
                                                null,
                                                fit.lifetime().cumulativeHazard(t),
                                                fit.lifetime().hazard(t),
                                                null,
                                                null))))
                .add(
                        "quantiles",
                        () -> Table.of(
                                keys.and(FittedLifetime.AT_SHARE),
                                fits,
                                (fit, rows) -> Arrays.stream(stage.value(HasTimePoints.QUANTILES))
                                        .forEach(share ->
                                                rows.add(share, fit.lifetime().quantile(share), null, null, null))))
                .headline("parameters");
    }

    private static Attempt<double[]> fit(FollowUpTotals exposure, FollowUp followUp, Passes passes) {
        if (exposure.events() == 0) {
            return Attempt.failed(Attempt.NO_EVENTS);
        }
        double first = OrderStatistics.of(
                passes,
                rows -> new double[][] {rows.numbers(followUp.time()), followUp.events(rows)},
                events -> new double[1])[0];
        TimeTolerance ties = new TimeTolerance(first);
        double lived =
                passes.sum(followUp.time(), followUp.weight(), time -> ties.before(first, time) ? time - first : 0);
        return lived == 0
                ? Attempt.failed("nobody is followed beyond the first event, so the rate is infinite")
                : Attempt.of(new double[] {
                    exposure.size(),
                    exposure.events(),
                    first,
                    passes.sum(followUp.time(), followUp.weight(), time -> ties.before(time, first) ? 0.0 : 1.0),
                    lived
                });
    }

    private Lifetime lifetime() {
        return Lifetime.of(Distribution.EXPONENTIAL, Map.of("lambda", events / lived, "guarantee", guarantee));
    }

    private void addSummary(Table.Rows rows) {
        double logLikelihood = events * (Math.log(events / lived) - 1);
        rows.add(
                size,
                events,
                2,
                logLikelihood,
                logLikelihood,
                4 - 2 * logLikelihood,
                2 * Math.log(size) - 2 * logLikelihood,
                0,
                true);
    }

    private void addParameters(double level, Table.Rows rows) {
        Key none = new Key(null, null, null);
        // The upper point of F on 2 and 2(r − 1) degrees of freedom, over r − 1.
        double reach = events > 1 ? Math.expm1(-Math.log(1 - level) / (events - 1)) : Double.NaN;
        rows.add("lambda", events / lived, none, SimpleSample.rateLimits(events - 1, lived, level));
        rows.add(
                "guarantee",
                guarantee,
                none,
                Math.max(0, guarantee - lived / atRisk * reach),
                events > 1 ? guarantee : Double.NaN);
        rows.add("mean", guarantee + lived / events, none, null, null);
        rows.add("median", lifetime().quantile(0.5), none, null, null);
    }

    private void addEstimates(Table.Rows rows) {
        double rate = events > 1 ? (events - 1) / lived : Double.NaN;
        rows.add("unbiased", "lambda", rate, rate / Math.sqrt(events - 1));
        rows.add(
                "unbiased",
                "guarantee",
                Math.max(0, guarantee - 1 / (atRisk * rate)),
                Math.sqrt(events / (events - 1)) / (atRisk * rate));
    }
}
