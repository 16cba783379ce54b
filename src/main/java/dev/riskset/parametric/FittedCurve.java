package dev.riskset.parametric;

import static java.util.Objects.requireNonNull;

import dev.riskset.curves.Curves;
import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.engine.pass.Settings;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.parametric.fit.AverageSurvival;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.fit.VaryingRows;
import dev.riskset.regression.VaryingCovariates;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** A model's survival, averaged over the rows that it was fitted to, beside their Kaplan-Meier curve. */
final class FittedCurve {
    /** With more groups the table would be long, and no plot could show it. */
    static final int MOST_GROUPS = 100;

    private static final int STEPS = 200;

    private FittedCurve() {}

    static Table of(Cohort cohort, FollowUp followUp, Revisits groups, Shape keys, SortedMap<Key, GroupModel> models) {
        SortedMap<Key, AverageSurvival> averages = groups.revisit(models, AverageSurvival::of);
        double step = averages.values().stream()
                        .mapToDouble(AverageSurvival::lastExit)
                        .max()
                        .orElse(0)
                / STEPS;
        double[] times =
                IntStream.rangeClosed(0, STEPS).mapToDouble(k -> k * step).toArray();
        Settings.KernelChoice kernel = cohort.scope().settings().kernel();
        long size = cohort.notes().rows().used();
        Map<Key, double[]> unbinned = VaryingCovariates.exist(cohort.stage())
                ? groups.revisit(
                        models, (model, passes) -> VaryingRows.averageSurvival(model, times, kernel, size, passes))
                : Map.of();
        SortedMap<Key, Sums> logSteps = Curves.of(cohort, followUp).summarize(sets -> logSteps(sets, step));
        return Table.of(
                keys.numbers("time", "kaplan_meier", "fitted"),
                rows -> averages.forEach((key, average) -> {
                    double[] fitted = unbinned.containsKey(key)
                            ? unbinned.get(key)
                            : Arrays.stream(times)
                                    .map(average.curve(requireNonNull(models.get(key))))
                                    .toArray();
                    double logSurvival = 0;
                    for (int k = 0; k <= STEPS && times[k] <= average.lastExit() * (1 + 1e-9); k++) {
                        logSurvival += requireNonNull(logSteps.get(key)).get(k);
                        rows.add(key, times[k], Math.exp(logSurvival), fitted[k]);
                    }
                }));
    }

    /** Kaplan-Meier on the grid: for each step, the log of Π(1 − d/n) over its event times, with d events among n at risk. */
    private static Sums logSteps(AtRisk sets, double step) {
        double[] products = new double[STEPS + 1];
        Arrays.fill(products, 1);
        for (int i = sets.first(); i < sets.end(); i++) {
            int k = (int) Math.ceil(sets.time()[i] / step - 1e-9);
            if (k <= STEPS && sets.events()[i] > 0) {
                products[k] *= Math.max(0, 1 - sets.events()[i] / sets.atRisk()[i]);
            }
        }
        return new Sums(Arrays.stream(products).map(Math::log).toArray());
    }
}
