package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rejections;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.text.Dates;
import java.util.List;

/**
 * Refuses or fills the incomplete dates of records. As in SEER's survival-time algorithm, a date becomes the middle, rounded
 * down, of the days that its month or year and the row's other dates leave possible.
 *
 * @param slots the row's dates, in the order in which they must lie
 * @param reasons for each, why its row is left out or how it was amended
 */
@Internal
public record PartialDates(int[] slots, List<Reason> reasons) implements Rule {

    @Override
    public void apply(Block block, Rejections rejections) {
        for (int j = 0; j < slots.length; j++) {
            double[] dates = block.numbers(slots[j]);
            for (int i = 0; i < dates.length; i++) {
                double date = dates[i];
                if (date > Math.floor(date)) {
                    rejections.reject(i, reasons.get(j), () -> Dates.formatPartial(date));
                    dates[i] = midpoint(block, i, j);
                }
            }
        }
    }

    /** Earlier dates are complete by now. If they leave no day possible, the check of their order rejects the row. */
    private double midpoint(Block block, int row, int which) {
        double date = block.numbers(slots[which])[row];
        double first = Math.floor(date);
        double last = Dates.lastPossible(date);
        for (int j = 0; j < slots.length; j++) {
            double other = block.numbers(slots[j])[row];
            if (j != which && !Double.isNaN(other)) {
                first = j < which ? Math.max(first, other) : first;
                last = j > which ? Math.min(last, Dates.lastPossible(other)) : last;
            }
        }
        return Math.floor(first <= last ? (first + last) / 2 : date);
    }
}
