package dev.riskset.cox;

import dev.riskset.numeric.Kernel;
import java.io.Serializable;
import java.util.Arrays;

/** The hazard's steps in the form in which rows need them: summed over any row's cells. */
final class Exposures implements Serializable {
    private final int depth;
    private final int[] start;
    private final double[] multiplier;
    private final double[] escaped;
    private final double[] fromStart;
    private final double[] tree;
    /** The lingering increments after each cell, over K at it. */
    private final double[] afterwards;

    private final double[] means;

    Exposures(Steps steps, boolean hasEntry) {
        depth = steps.recipe.depth();
        start = steps.cells.start();
        multiplier = steps.multiplier;
        escaped = steps.escaped;
        tree = hasEntry ? RangeTree.summing(steps.increments, depth) : new double[0];
        means = steps.recipe.deep() ? steps.means() : new double[0];
        fromStart = steps.increments.clone();
        afterwards = new double[steps.lingering.length];
        for (int cell = 1; cell < start.length; cell++) {
            if (start[cell] != cell) {
                RangeTree.add(fromStart, (cell - 1) * depth, fromStart, cell * depth, depth);
            }
        }
        for (int cell = start.length - 1; cell > 0 && afterwards.length > 0; cell--) {
            if (start[cell] != cell) {
                RangeTree.add(afterwards, cell * depth, afterwards, (cell - 1) * depth, depth);
                RangeTree.add(steps.lingering, cell * depth, afterwards, (cell - 1) * depth, depth);
            }
        }
        Arrays.setAll(
                afterwards,
                at -> afterwards[at] == 0 ? 0 : afterwards[at] / steps.cells.inverseWeights()[at / depth]);
    }

    /** Sets a vector to the increments that a row is exposed to, per unit of its risk. */
    void of(Spans spans, int row, double[] vector) {
        Arrays.fill(vector, 0);
        int last = spans.hi[row] - 1;
        if (last < spans.lo[row]) {
            return;
        }
        if (spans.lo[row] == start[last]) {
            RangeTree.add(fromStart, last * depth, vector, 0, depth);
        } else {
            RangeTree.gather(tree, spans.lo[row], last + 1, vector);
        }
        for (int j = 0; j < depth && spans.kind[row] != 0; j++) {
            vector[j] += spans.kind[row] == Risks.EVENT
                    ? -escaped[last * depth + j]
                    : afterwards.length == 0 ? 0 : afterwards[last * depth + j];
        }
    }

    /** The hazard alone, which is the first element of that vector. */
    double hazard(Spans spans, int row, double[] scratch) {
        int last = spans.hi[row] - 1;
        if (tree.length > 0 || afterwards.length > 0 || last < spans.lo[row] || spans.lo[row] != start[last]) {
            of(spans, row, scratch);
            return scratch[0];
        }
        return fromStart[last * depth] - Risks.isEvent(spans.kind[row]) * escaped[last * depth];
    }

    /** How much a row's event counts, which is 0 if it has none. */
    double event(Spans spans, int row) {
        return spans.hi[row] == 0 ? 0 : Risks.isEvent(spans.kind[row]) * multiplier[spans.hi[row] - 1];
    }

    /** Adds a multiple of an event's values less their mean at its time. */
    void addSchoenfeld(Spans spans, Covariates.Bound bound, int row, double factor, double[] sums) {
        if (spans.kind[row] == Risks.EVENT) {
            bound.values().add(row, factor, sums, 0);
            for (int j = 0; j < depth; j++) {
                sums[j] -= factor * means[(spans.hi[row] - 1) * depth + j];
            }
        }
    }

    /** Adds a multiple of Σ e(x − x̄) over a row's steps, and gives its Σ e. {@code scratch} has room for the values. */
    double addDrift(Spans spans, Covariates.Bound bound, int row, double factor, double[] sums, double[] scratch) {
        of(spans, row, scratch);
        double risk = bound.risk()[row];
        bound.values().add(row, factor * risk * scratch[0], sums, 0);
        Kernel.scalar().addScaled(-factor * risk, scratch, sums, depth);
        return risk * scratch[0];
    }
}
