package dev.riskset.curves;

import dev.riskset.curves.turnbull.CensoringIntervals;
import dev.riskset.curves.turnbull.Turnbull;
import dev.riskset.engine.Both;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** {@link KaplanMeier} on interval-censored times. */
final class TurnbullTables {
    private TurnbullTables() {}

    static Result of(Cohort cohort, FollowUp followUp) {
        int by = cohort.by().slot();
        Both<Keyed<CensoringIntervals>, Sums> observed =
                cohort.survey(() -> new Both<>(new Keyed<CensoringIntervals>(), Sums.zeros(1)), (state, rows) -> {
                    Factor group = rows.factor(by);
                    List<CensoringIntervals> curves = state.first().of(group, CensoringIntervals::new);
                    double[] weight = followUp.weights(rows);
                    state.second().add(0, Vectors.dot(weight, followUp.events(rows)));
                    for (int i = 0; i < rows.size(); i++) {
                        curves.get(group.codes()[i])
                                .add(rows.numbers(followUp.time())[i], rows.numbers(followUp.upper())[i], weight[i]);
                    }
                });
        SortedMap<Key, Turnbull.Estimate> estimates = new TreeMap<>();
        observed.first().sorted().forEach((key, intervals) -> {
            Turnbull.Estimate estimate = Turnbull.estimate(intervals);
            estimates.put(key, estimate);
            if (!estimate.converged()) {
                cohort.warn(
                        key,
                        "Turnbull's estimate did not converge to full accuracy; round lower and upper to fewer distinct values");
            }
        });
        double events = observed.second().get(0);
        Shape keys = cohort.by().shape(estimates.keySet());
        return cohort.result()
                .add(
                        "intervals",
                        () -> Table.of(
                                keys.numbers("lower", "upper", "probability", "survival"),
                                estimates,
                                TurnbullTables::addIntervals))
                .add(
                        "summary",
                        () -> Table.of(
                                keys.numbers("n", "log_likelihood"),
                                estimates,
                                (fit, rows) -> rows.add(fit.size(), fit.logLikelihood())))
                .headline("summary")
                .introduced(opening -> opening.size(() -> CurveOpenings.size(
                        cohort.stage(),
                        estimates.values().stream()
                                .mapToDouble(Turnbull.Estimate::size)
                                .sum(),
                        events)));
    }

    private static void addIntervals(Turnbull.Estimate fit, Table.Rows rows) {
        for (int j = 0; j < fit.lower().length; j++) {
            rows.add(fit.lower()[j], fit.upper()[j], fit.probability(j), fit.survivalAfter(j));
        }
    }
}
