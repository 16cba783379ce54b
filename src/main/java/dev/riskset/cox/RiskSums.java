package dev.riskset.cox;

import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Matrices;
import java.util.Arrays;

/**
 * Sums of weight × risk × values at each cell, a vector of {@code width} per cell.
 *
 * <p>Nothing is ever subtracted. Taking a row out of a running sum when it enters would wipe out the digits of the smaller
 * risks that remain, so a late entrant is added to the few nodes of a binary tree that cover its cells instead.
 *
 * @param atRisk over the rows at risk
 * @param events over those with the event then
 * @param lingering over those with an earlier competing event, each divided by K at that event; empty if they do not count
 */
record RiskSums(int width, double[] atRisk, double[] events, double[] lingering) {
    /** One pass over the stretch's rows. */
    static RiskSums of(Stretch stretch, Covariates covariates, boolean hasEntry, boolean competing) {
        Cells cells = stretch.cells();
        int width = covariates.width();
        int length = Math.multiplyExact(cells.size(), width);
        int[] start = cells.start();
        double[] k = competing ? cells.inverseWeights() : new double[0];
        Bins bins = stretch.fold(
                () -> new Bins(
                        new double[Math.multiplyExact(2, length)],
                        new double[competing ? length : 0],
                        new double[hasEntry ? 2 * length : 0]),
                (state, spans) -> state.add(spans, spans.bind(covariates), width, start, k));
        return bins.resolve(width, start);
    }

    /**
     * Each row is in the bin of its last cell, or in the tree. Without a tree, events are only in their own bins.
     *
     * @param ends the bins of exits, then those of events
     */
    private record Bins(double[] ends, double[] competing, double[] tree) implements Mergeable<Bins> {
        void add(Spans spans, Covariates.Bound bound, int width, int[] start, double[] k) {
            if (tree.length == 0 && ends.length > 0) {
                addToEnds(spans, bound, width);
            }
            if (tree.length > 0 || k.length > 0) {
                addByRow(spans, bound, width, start, k);
            }
        }

        private void addToEnds(Spans spans, Covariates.Bound bound, int width) {
            double[] masses = new double[spans.size()];
            int[] bins = new int[spans.size()];
            for (int i = 0; i < bins.length; i++) {
                if (spans.hi[i] > spans.lo[i]) {
                    masses[i] = spans.weight[i] * bound.risk()[i];

                    bins[i] = (spans.hi[i] - 1) * width + Risks.isEvent(spans.kind[i]) * (ends.length / 2);
                }
            }
            bound.values().addAll(masses, ends, bins);
        }

        private void addByRow(Spans spans, Covariates.Bound bound, int width, int[] start, double[] k) {
            Covariates.Values values = bound.values();
            double[] vector = new double[width];
            for (int i = 0; i < spans.size(); i++) {
                int last = spans.hi[i] - 1;
                if (last < spans.lo[i]) {
                    continue;
                }
                double mass = spans.weight[i] * bound.risk()[i];
                if (tree.length > 0) {
                    Arrays.fill(vector, 0);
                    values.add(i, mass, vector, 0);
                    if (spans.kind[i] == Risks.EVENT) {
                        RangeTree.add(vector, 0, ends, ends.length / 2 + last * width, width);
                    }
                    if (spans.lo[i] == start[last]) {
                        RangeTree.add(vector, 0, ends, last * width, width);
                    } else {
                        RangeTree.spread(tree, spans.lo[i], last + 1, vector);
                    }
                }
                if (spans.kind[i] == Risks.COMPETING && k.length > 0) {
                    values.add(i, mass / k[last], competing, last * width);
                }
            }
        }

        @Override
        public void merge(Bins later) {
            Matrices.add(ends, later.ends);
            Matrices.add(competing, later.competing);
            Matrices.add(tree, later.tree);
        }

        RiskSums resolve(int width, int[] start) {
            double[] exits = Arrays.copyOf(ends, ends.length / 2);
            double[] events = Arrays.copyOfRange(ends, exits.length, ends.length);
            if (tree.length == 0) {
                Matrices.add(exits, events);
            }
            for (int cell = start.length - 1; cell > 0; cell--) {
                if (start[cell] != cell) {
                    RangeTree.add(exits, cell * width, exits, (cell - 1) * width, width);
                }
            }
            RangeTree.pushDown(tree, width, exits);
            double[] lingering = new double[competing.length];
            for (int cell = 1; cell < start.length && competing.length > 0; cell++) {
                if (start[cell] != cell) {
                    RangeTree.add(lingering, (cell - 1) * width, lingering, cell * width, width);
                    RangeTree.add(competing, (cell - 1) * width, lingering, cell * width, width);
                }
            }
            return new RiskSums(width, exits, events, lingering);
        }
    }

    /** A cell's sums over those at risk and then those lingering, as one vector. */
    double[] at(int cell) {
        double[] both = new double[2 * width];
        RangeTree.add(atRisk, cell * width, both, 0, width);
        if (lingering.length > 0) {
            RangeTree.add(lingering, cell * width, both, width, width);
        }
        return both;
    }

    /** Adds such a vector to each of these cells: that of the rows which pass through from other segments. */
    void addThrough(double[] both, int from, int to) {
        for (int cell = from; cell < to; cell++) {
            RangeTree.add(both, 0, atRisk, cell * width, width);
            if (lingering.length > 0) {
                RangeTree.add(both, width, lingering, cell * width, width);
            }
        }
    }
}
