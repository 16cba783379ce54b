package dev.riskset.curves;

import dev.riskset.curves.actuarial.Actuarial;
import dev.riskset.curves.actuarial.IntervalCounts;
import dev.riskset.curves.actuarial.Intervals;
import dev.riskset.curves.productlimit.Limits;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.util.Map;

/** The tables of {@link ClinicalLifeTable}. Their formulas are in {@link Actuarial}. */
final class ActuarialTables {
    static final Shape COLUMNS = Shape.EMPTY
            .numbers(
                    "interval_start",
                    "interval_end",
                    "midpoint",
                    "n_entering",
                    "n_censor",
                    "n_event",
                    "n_exposed",
                    "q",
                    "p")
            .numbers("survival", "std_error", "conf_low", "conf_high", "survival_end", "density", "density_std_error")
            .numbers(
                    "hazard",
                    "hazard_std_error",
                    "hazard_sacher",
                    "hazard_crude",
                    "median_remaining",
                    "median_remaining_std_error");

    private ActuarialTables() {}

    static Table intervals(Shape keys, Intervals intervals, Map<Key, IntervalCounts> groups, Limits limits) {
        return Table.of(keys.and(COLUMNS), groups, (counts, rows) -> {
            Actuarial table = new Actuarial(intervals, counts);
            for (int i = 0; i < table.size(); i++) {
                rows.add(
                        intervals.start(i),
                        intervals.start(i + 1),
                        table.midpoint(i),
                        table.entering(i),
                        counts.withdrawn(i),
                        counts.deaths(i),
                        table.exposed(i),
                        table.q(i),
                        table.p(i),
                        table.survival(i),
                        table.survivalError(i),
                        limits.around(table.survival(i), table.survivalError(i)),
                        table.survival(i + 1),
                        table.density(i),
                        table.densityError(i),
                        table.hazard(i),
                        table.hazardError(i),
                        table.sacherHazard(i),
                        table.crudeHazard(i),
                        table.medianRemaining(i),
                        table.medianRemainingError(i));
            }
        });
    }

    static Table summary(Shape keys, Intervals intervals, Map<Key, IntervalCounts> groups) {
        return Table.of(keys.numbers("n", "events", "median", "median_std_error"), groups, (counts, rows) -> {
            Actuarial table = new Actuarial(intervals, counts);
            rows.add(table.entering(0), counts.totalDeaths(), table.medianRemaining(0), table.medianRemainingError(0));
        });
    }
}
