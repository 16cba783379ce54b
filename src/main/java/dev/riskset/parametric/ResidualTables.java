package dev.riskset.parametric;

import static java.util.Objects.requireNonNull;

import dev.riskset.curves.Curves;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.fit.CoxSnell;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.regression.fit.Residuals;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * The residuals of each row, and the Cox-Snell plot (Lee &amp; Wang §8.4 and §11.9.4). Both are computed in executors.
 */
record ResidualTables(Cohort cohort, FollowUp followUp, Shape keys, SortedMap<Key, GroupModel> models) {
    Table residuals(Grouping id) {
        Shape shape = keys.and(id.type(0, List.of()), "id")
                .numbers("cox_snell", "cox_snell_mean", "cox_snell_median", "martingale", "deviance", "standardized");
        int by = cohort.by().slot();
        int ids = id.slot();
        Map<Key, GroupModel> known = models;
        FollowUp columns = followUp;
        Scoring.Scorer scorer = Scoring.Scorer.byGroup(rows -> rows.factor(by), (key, rows) -> {
            GroupModel model = known.get(key);
            if (model == null) {
                return Collections.nCopies(rows.size(), List.of());
            }
            List<Jet[]> c = model.coefficientsOf(rows);
            double[] residual = CoxSnell.of(model, rows, c);
            double[] event = columns.events(rows);
            double[] time = rows.numbers(columns.time());
            return IntStream.range(0, rows.size())
                    .mapToObj(i -> List.<Object[]>of(new Object[] {
                        key,
                        rows.factor(ids).at(i),
                        residual[i],
                        CoxSnell.plusMean(event[i], residual[i]),
                        CoxSnell.plusMedian(event[i], residual[i]),
                        CoxSnell.martingale(event[i], residual[i]),
                        Residuals.deviance(event[i], residual[i]),
                        model.family().standardized(time[i], Jet.values(c.get(i)))
                    }))
                    .toList();
        });
        return Table.of(
                shape,
                cohort.blocks(),
                cohort.notes().rows().used(),
                rows -> scorer.score(rows).stream()
                        .flatMap(List::stream)
                        .map(shape::row)
                        .iterator());
    }

    /**
     * Each residual of an event against −log of the Kaplan-Meier estimate of the residuals: Lee &amp; Wang (8.4.2).
     */
    Table coxSnellPlot() {
        int by = cohort.by().slot();
        Map<Key, GroupModel> known = models;
        FollowUp columns = followUp;
        Curves curves = new Curves(new Timeline(
                cohort,
                cohort.by().size(),
                block -> block.split(block.factor(by)).entrySet().stream()
                        .map(group -> {
                            GroupModel model = known.get(group.getKey());
                            Block rows = group.getValue();
                            boolean usable =
                                    model != null && model.fit().maximum().converged();
                            double[] zeros = new double[rows.size()];
                            return Marks.of(
                                    usable
                                            ? CoxSnell.of(requireNonNull(model), rows, model.coefficientsOf(rows))
                                            : zeros,
                                    usable ? columns.events(rows) : zeros,
                                    columns.weights(rows),
                                    rows.factor(by));
                        })
                        .toList()));
        Shape shape = keys.wholes("point").numbers("residual", "cumhaz");
        return curves.eventTable(
                shape,
                new double[2],
                (sums, n, d) -> new double[] {sums[0] + 1, sums[1] - Math.log1p(-d / n)},
                (key, time, n, d, sums) ->
                        d < n ? Optional.of(shape.row(key, sums[0], time, sums[1])) : Optional.empty());
    }
}
