package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.cox.fit.Frailty;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.SortedMap;
import org.apache.spark.sql.types.DataType;

/** The variance of a frailty with its test, and each group's frailty. */
final class FrailtyTables {
    private FrailtyTables() {}

    static void addTo(Result result, CoxFits fits, Grouping groups) {
        int slot = groups.slot();
        result.add(
                        "frailty",
                        () -> Table.of(
                                fits.keys().numbers("variance", "statistic", "p_value"),
                                fits.models(),
                                (model, rows) -> {
                                    Frailty.Estimate frailty = requireNonNull(model.frailty());

                                    rows.add(frailty.variance(), frailty.statistic(), frailty.pValue());
                                }))
                .add("frailties", () -> {
                    SortedMap<Key, Keyed<Sums>> levels = fits.each((model, passes) ->
                            passes.fold(Keyed<Sums>::new, (seen, rows) -> Sums.addRows(seen, rows.factor(slot), 1)));
                    DataType type = groups.type(
                            0,
                            levels.values().stream()
                                    .flatMap(seen -> seen.states().keySet().stream())
                                    .toList());
                    return Table.of(
                            fits.keys().and(type, "group").numbers("frailty"),
                            rows -> levels.forEach((key, seen) -> {
                                Frailty.Estimate frailty = requireNonNull(
                                        requireNonNull(fits.models().get(key)).frailty());
                                seen.sorted()
                                        .keySet()
                                        .forEach(level -> rows.add(key, level, frailty.frailtyOf((long) fits.cohort()
                                                .layout()
                                                .fingerprints()
                                                .of(level))));
                            }));
                });
    }
}
