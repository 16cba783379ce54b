package dev.riskset.parametric;

import static java.util.Objects.requireNonNull;

import dev.riskset.curves.Curves;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Vectors;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.fit.SurvivalLikelihood;
import java.util.Arrays;
import java.util.SortedMap;

/** A model's survival, averaged over the rows that it was fitted to, beside their Kaplan-Meier curve. */
final class FittedCurve {
    /** With more groups the table would be long, and no plot could show it. */
    static final int MOST_GROUPS = 100;

    private static final int STEPS = 200;

    /** Rows whose linear predictors lie this close, in the family's units, are averaged as one. */
    private static final double BIN = 0.02;

    /** The weight and the weighted predictor of each stratum and bin, and the latest exit. */
    private record Spread(Keyed<Sums> bins, double[] latest) implements Mergeable<Spread> {
        @Override
        public void merge(Spread later) {
            bins.merge(later.bins);
            latest[0] = Math.max(latest[0], later.latest[0]);
        }
    }

    private FittedCurve() {}

    static Table of(Cohort cohort, FollowUp followUp, Revisits groups, Shape keys, SortedMap<Key, GroupModel> models) {
        SortedMap<Key, Spread> spreads = groups.revisit(models, FittedCurve::spread);
        double step = spreads.values().stream()
                        .mapToDouble(spread -> spread.latest[0])
                        .max()
                        .orElse(0)
                / STEPS;
        SortedMap<Key, Sums> logSteps = Curves.of(cohort, followUp).summarize(sets -> {
            Sums sums = Sums.zeros(STEPS + 1);
            for (int i = sets.first(); i < sets.end(); i++) {
                int k = (int) Math.ceil(sets.time()[i] / step - 1e-9);
                if (sets.events()[i] > 0 && k <= STEPS) {
                    sums.add(k, Math.log1p(-Math.min(1, sets.events()[i] / sets.atRisk()[i])));
                }
            }
            return sums;
        });
        return Table.of(
                keys.numbers("time", "kaplan_meier", "fitted"),
                rows -> spreads.forEach((key, spread) -> {
                    double logSurvival = 0;
                    for (int k = 0; k <= STEPS && k * step <= spread.latest[0] * (1 + 1e-9); k++) {
                        logSurvival += requireNonNull(logSteps.get(key)).get(k);
                        rows.add(
                                key,
                                k * step,
                                Math.exp(logSurvival),
                                survival(requireNonNull(models.get(key)), spread, k * step));
                    }
                }));
    }

    private static Spread spread(GroupModel model, Passes passes) {
        SurvivalLikelihood likelihood = model.likelihood();
        double[] point = model.fit().maximum().parameters();
        double width = BIN * likelihood.units(likelihood.guess())[0];
        return passes.fold(() -> new Spread(new Keyed<>(), new double[1]), (state, rows) -> {
            double[] eta = model.fit().design().rows(rows).predictors(point);
            int[] stratum = likelihood.strata().of(rows, likelihood.strata().slot());
            double[] weight = likelihood.followUp().weights(rows);
            long[] cells = new long[eta.length];
            Arrays.setAll(cells, i -> (long) (int) Math.rint(eta[i] / width) << Integer.SIZE | stratum[i]);
            Sums.addColumns(state.bins, Factor.of(cells, cell -> new Key(cell)), weight, Vectors.times(weight, eta));
            state.latest[0] =
                    Arrays.stream(rows.numbers(likelihood.followUp().time())).reduce(state.latest[0], Math::max);
        });
    }

    private static double survival(GroupModel model, Spread spread, double time) {
        Sums total = Sums.zeros(2);
        spread.bins.states().forEach((cell, sums) -> {
            Jet[] c = model.coefficients(sums.get(1) / sums.get(0), ((Long) requireNonNull(cell.get(0))).intValue());
            total.add(0, sums.get(0));
            total.add(
                    1,
                    sums.get(0)
                            * Math.exp(-model.likelihood()
                                    .cumulativeHazard(time, c)
                                    .value()));
        });
        return model.fit().maximum().converged() ? total.get(1) / total.get(0) : Double.NaN;
    }
}
