package dev.riskset.histories;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.table.Shape;
import dev.riskset.histories.multistate.Biographies;
import dev.riskset.histories.multistate.Faults;
import dev.riskset.histories.multistate.PairTotals;
import dev.riskset.histories.multistate.StateSpace;
import dev.riskset.regression.SampleSize;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The checked rows of a multi-state analysis, with what is known of each {@code by} group.
 *
 * @param faults also of the groups that have no rows left
 * @param pairs the totals of each group's pairs of states
 */
record MultiStateRows(
        Cohort cohort,
        Biographies.Rules rules,
        SortedMap<Key, Faults> faults,
        SortedMap<Key, SortedMap<Key, PairTotals>> pairs,
        SortedMap<Key, StateSpace> spaces) {
    /** The columns that lead each table. */
    Shape keys() {
        return cohort.by().shape(faults.keySet());
    }

    /** The sentence that says on how much data the analysis rests. */
    String size() {
        List<Map.Entry<Key, PairTotals>> all =
                pairs.values().stream().flatMap(own -> own.entrySet().stream()).toList();
        return SampleSize.of(
                cohort.stage(),
                true,
                all.stream().mapToDouble(pair -> pair.getValue().endings()).sum(),
                all.stream()
                        .filter(pair -> PairTotals.isTransition(pair.getKey()))
                        .mapToDouble(pair -> pair.getValue().weight())
                        .sum(),
                pairs.size());
    }
}
