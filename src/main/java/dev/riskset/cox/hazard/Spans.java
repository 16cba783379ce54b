package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.FollowUp;
import org.jspecify.annotations.Nullable;

/** The rows of one block, and the event times [lo, hi) at which each is at risk. An event is at the last of them. */
@Internal
public final class Spans {
    public final Block rows;
    public final int[] lo;
    public final int[] hi;
    public final double[] kind;
    public final double[] weight;
    public final double[] time;
    private @Nullable RowRisks boundTo;
    private RowRisks.@Nullable Bound bound;

    public Spans(Block rows, FollowUp followUp) {
        this.rows = rows;
        lo = new int[rows.size()];
        hi = new int[rows.size()];
        kind = followUp.events(rows);
        weight = followUp.weights(rows);
        time = rows.numbers(followUp.time());
    }

    public int size() {
        return lo.length;
    }

    /** A copy is the part of a row that lies in the segment of its entry. It has no exit of its own. */
    public boolean isCopy(int row) {
        return time[row] == Double.POSITIVE_INFINITY;
    }

    public RowRisks.Bound bind(RowRisks rowRisks) {
        if (bound == null || !rowRisks.equals(boundTo)) {
            bound = rowRisks.binder().apply(rows);
            boundTo = rowRisks;
        }
        return bound;
    }
}
