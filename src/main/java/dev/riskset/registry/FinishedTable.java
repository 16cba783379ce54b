package dev.riskset.registry;

import dev.riskset.engine.block.Key;
import dev.riskset.registry.lifetable.CountedTable;
import dev.riskset.registry.lifetable.TopalsTable;
import java.util.Optional;

/**
 * One life table, with all that the result tables show of it.
 *
 * @param span the first and last period of its window, if there are windows
 * @param smoothFrom the age from which Kannisto's curve was asked for
 * @param deleted the table without one cause
 */
record FinishedTable(
        Key span,
        CountedTable all,
        double smoothFrom,
        Optional<CountedTable> deleted,
        Optional<TopalsTable> topals,
        Optional<Healthy> healthy) {
    /** Healthy life expectancy and its variance at the start of each interval. */
    record Healthy(double[] years, double[] variances) {}
}
