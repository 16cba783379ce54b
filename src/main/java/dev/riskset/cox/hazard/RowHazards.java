package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.numeric.Kernel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * Sums {@link HazardSteps} over the event times at which a row is at risk. A row of risk r has the hazard e = r·a/D in
 * a step, times 1 − f at its own event, and times K(t)/K(T) after a competing event at T.
 */
@Internal
public final class RowHazards implements Serializable {
    private final ShiftedVectors depth;
    private final int width;
    private final int[] start;
    private final double[] multiplier;
    private final double[] escaped;
    private final double[] fromStart;
    private final RangeTree tree;

    /** The lingering increments after each event time, over K at it. */
    private final double[] afterwards;

    private final double[] means;

    public RowHazards(HazardSteps steps, boolean hasEntry) {
        depth = steps.depth;
        width = depth.width();
        start = steps.eventTimes.start();
        multiplier = steps.multiplier;
        escaped = steps.escaped;
        tree = RangeTree.summing(depth, hasEntry ? steps.increments : new double[0]);
        means = steps.request.deep() ? steps.means() : new double[0];
        fromStart = steps.increments.clone();
        afterwards = new double[steps.lingering.length];
        for (int t = 1; t < start.length; t++) {
            if (start[t] != t) {
                depth.add(fromStart, (t - 1) * width, fromStart, t * width);
            }
        }
        double[] later = new double[width];
        for (int t = start.length - 1; t > 0 && afterwards.length > 0; t--) {
            depth.add(steps.lingering, t * width, later, 0);
            if (start[t] == t) {
                Arrays.fill(later, 0);
            } else if (later[0] != 0) {
                depth.add(1 / steps.eventTimes.inverseWeights()[t - 1], later, 0, afterwards, (t - 1) * width);
            }
        }
    }

    /** Room for one vector of increments. */
    public double[] scratch() {
        return new double[width];
    }

    /** Hands over the array and index of each of the few sums that make up a row's increments, before its event escapes any. */
    public void forEachPiece(Spans spans, int row, ObjIntConsumer<double[]> action) {
        int last = spans.hi[row] - 1;
        if (last < spans.lo[row]) {
            return;
        }
        if (spans.lo[row] == start[last]) {
            action.accept(fromStart, last * width);
        } else {
            tree.cover(spans.lo[row], last + 1, action);
        }
        if (spans.kind[row] == RiskSetColumns.COMPETING && afterwards.length > 0) {
            action.accept(afterwards, last * width);
        }
    }

    /** By event time, the vector that its events escape. */
    public double[] escaped() {
        return escaped;
    }

    /** Sets a vector to the increments that a row is exposed to, and gives the risk by which they are to be multiplied. */
    private double gather(Spans spans, RowRisks.Bound bound, int row, double[] vector) {
        Arrays.fill(vector, 0);
        forEachPiece(spans, row, (pieces, at) -> depth.add(pieces, at, vector, 0));
        if (spans.kind[row] == RiskSetColumns.EVENT) {
            depth.add(-1, escaped, (spans.hi[row] - 1) * width, vector, 0);
        }
        // The risk of a row that is in no risk set may have overflowed.
        return vector[0] == 0 ? 0 : bound.risk(row, depth.shift(vector, 0));
    }

    /** A row's cumulative hazard Σ e. */
    public double hazard(Spans spans, RowRisks.Bound bound, int row, double[] scratch) {
        int last = spans.hi[row] - 1;
        if (!depth.shifted() && afterwards.length == 0 && last >= spans.lo[row]) {
            double beforeEntry = spans.lo[row] == start[last] ? 0 : fromStart[(spans.lo[row] - 1) * width];
            double own = fromStart[last * width]
                    - beforeEntry
                    - RiskSetColumns.isEvent(spans.kind[row]) * escaped[last * width];
            if (Turnover.isAccurate(own, beforeEntry)) {
                return bound.risk()[row] * own;
            }
        }
        return gather(spans, bound, row, scratch) * scratch[0];
    }

    /** How much a row's event counts, which is 0 if it has none. */
    public double event(Spans spans, int row) {
        return spans.hi[row] == 0 ? 0 : RiskSetColumns.isEvent(spans.kind[row]) * multiplier[spans.hi[row] - 1];
    }

    /** Adds a multiple of an event's Schoenfeld residual x − Σ a·x̄/d: Lee &amp; Wang (12.4.4). */
    public void addSchoenfeld(Spans spans, RowRisks.Bound bound, int row, double factor, double[] sums) {
        if (spans.kind[row] == RiskSetColumns.EVENT) {
            bound.values().add(row, factor, sums, 0);
            for (int j = 0; j < depth.size(); j++) {
                sums[j] -= factor * means[(spans.hi[row] - 1) * width + j];
            }
        }
    }

    /** Adds a multiple of Σ e(x − x̄) over a row's steps, and gives its Σ e. */
    public double addDrift(Spans spans, RowRisks.Bound bound, int row, double factor, double[] sums, double[] scratch) {
        double risk = gather(spans, bound, row, scratch);
        bound.values().add(row, factor * risk * scratch[0], sums, 0);
        Kernel.scalar().addScaled(-factor * risk, scratch, sums, depth.size());
        return risk * scratch[0];
    }

    /** Adds a row's score residual δ·(x − Σ a·x̄/d) − Σ e·(x − x̄), in which each time counts by its multiplier. */
    public void addScore(Spans spans, RowRisks.Bound bound, int row, double[] sums, double[] scratch) {
        addSchoenfeld(spans, bound, row, event(spans, row), sums);
        addDrift(spans, bound, row, -1, sums, scratch);
    }
}
