package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.cox.fit.Baseline;
import dev.riskset.cox.fit.CoxGroup;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.RowRisks;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.cox.layout.SegmentedLayout;
import dev.riskset.cox.layout.SharedLayout;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.apache.spark.sql.Row;

/** The table of each stratum's {@link Baseline}. Where the event times are many, executors make its rows. */
final class BaselineTable {
    /**
     * What a group's rows are made from.
     *
     * @param shift what centring took from every linear predictor
     * @param means the weight and the weighted centred predictor of each stratum that no block holds whole
     * @param shared the rows of steps that no block owns
     */
    private record Source(
            RiskLayout layout,
            RiskLayout.Sweep sweep,
            double shift,
            boolean product,
            Map<Key, Sums> means,
            List<Object[]> shared)
            implements Serializable {
        void addRows(HazardSteps steps, Map<Key, Sums> strata, List<Object[]> rows) {
            steps.forEachPoint((point, t) -> {
                Key stratum = steps.eventTimes.stratum()[t];
                Sums mean = requireNonNull(strata.get(stratum));
                Baseline.Summary summary = Baseline.Summary.of(point, product, shift, mean.get(1) / mean.get(0));
                rows.add(new Object[] {
                    stratum,
                    point.time(),
                    steps.eventTimes.atRisk()[t],
                    steps.eventTimes.events()[t],
                    summary.cumhaz(),
                    summary.survival(),
                    summary.survivalAtMean(),
                    summary.logMinusLog()
                });
            });
        }

        Iterator<Object[]> rows(Block block) {
            List<Object[]> rows = new ArrayList<>();
            for (Block arranged : layout.arrange(block)) {
                RiskLayout.View view = sweep.view(arranged);
                view.own()
                        .ifPresent(steps -> addRows(
                                steps,
                                steps.eventTimes.isSplit()
                                        ? means
                                        : strataMeans(
                                                        layout.riskSets(),
                                                        arranged,
                                                        view.bound().eta())
                                                .states(),
                                rows));
            }
            return rows.iterator();
        }
    }

    private record Rows(List<Row> rows) implements Serializable {}

    private BaselineTable() {}

    static Table of(CoxFits fits, Grouping strata, boolean product) {
        SortedMap<Key, Source> sources = fits.each((model, passes) -> source(model, passes, product));
        List<Key> seen = sources.values().stream()
                .flatMap(source -> source.means.keySet().stream())
                .toList();
        boolean allShared = sources.values().stream().allMatch(source -> source.layout instanceof SharedLayout);
        Shape shape = fits.keys()
                .and(strata.shape(allShared ? seen : List.of()))
                .numbers("time", "n_risk", "n_event", "cumhaz", "survival", "survival_at_mean", "log_minus_log");
        Map<Key, Source> segmented = new HashMap<>(sources);
        segmented.values().removeIf(source -> source.layout instanceof SharedLayout);
        List<Table> parts =
                new ArrayList<>(List.of(Table.of(shape, sources, (source, rows) -> source.shared.forEach(rows::add))));
        fits.blocks()
                .flatMap(
                        segmented,
                        (source, key, block) -> List.of(new Rows(Iterators.toList(
                                        Iterators.map(source.rows(block), values -> shape.row(key, values)))))
                                .iterator())
                .forEach(chunks -> parts.add(Table.of(shape, chunks, 0, made -> made.rows.iterator())));
        // Small strata and groups lie in the order of their hashes.
        int keys = fits.cohort().by().size() + strata.size();
        return segmented.isEmpty() || keys == 0
                ? Table.concat(shape, parts)
                : Table.concat(shape, parts)
                        .sortedByFirst(shape, keys + 1, fits.cohort().layout()::orderOf);
    }

    private static Source source(CoxGroup model, Passes passes, boolean product) {
        RiskLayout layout = model.layout().counted(passes);
        RiskLayout.Sweep sweep =
                layout.sweep(passes, model.request().stepsOnly().withProduct(product));
        RiskSetColumns riskSets = layout.riskSets();
        boolean segmented = layout instanceof SegmentedLayout;
        RowRisks risks = model.request().rowRisks();
        Keyed<Sums> means = layout instanceof SegmentedLayout own && own.local()
                ? new Keyed<>()
                : passes.fold(Keyed<Sums>::new, (state, block) -> {
                    if (!segmented || SegmentedLayout.isSplit(block)) {
                        state.merge(strataMeans(
                                riskSets, block, risks.binder().apply(block).eta()));
                    }
                });
        Source source = new Source(
                layout,
                sweep,
                model.fit().equation().shift(),
                product,
                new HashMap<>(means.states()),
                new ArrayList<>());
        sweep.shared().ifPresent(steps -> source.addRows(steps, source.means, source.shared));
        return source;
    }

    private static Keyed<Sums> strataMeans(RiskSetColumns riskSets, Block rows, double[] eta) {
        Spans spans = new Spans(rows, riskSets.followUp());
        Factor strata = riskSets.strata().apply(rows);
        Keyed<Sums> means = new Keyed<>();
        List<Sums> byCode = means.of(strata, () -> Sums.zeros(2));
        for (int i = 0; i < eta.length; i++) {
            double weight = spans.isCopy(i) ? 0 : spans.weight[i];
            Sums own = byCode.get(strata.codes()[i]);
            own.add(0, weight);
            own.add(1, weight * eta[i]);
        }
        return means;
    }
}
