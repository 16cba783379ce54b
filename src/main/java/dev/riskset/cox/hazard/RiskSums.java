package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * At each event time, the sum of weight × risk × values over the risk set and over the events. A row's values are 1 and
 * then its terms, so each vector begins with the R or E of Lee &amp; Wang (12.1.16) as {@link EfronSums} writes it, and
 * goes on with that sum's derivatives in the coefficients.
 *
 * <p>Taking a row out of a running sum when it enters can wipe out the digits of the smaller risks that remain. So
 * unless {@link Turnover} finds that safe, nothing is subtracted: a late entrant is added to the few nodes of a
 * {@link RangeTree} that cover its times.
 *
 * @param atRisk over the rows at risk
 * @param events over those with the event at that time
 * @param lingering over those with an earlier competing event, each divided by the K of {@link EventTimes} at that
 *     event; empty except in Fine and Gray's model
 * @param parts null unless the sums are shifted
 */
@Internal
public record RiskSums(
        ShiftedVectors vectors,
        double[] atRisk,
        double[] events,
        double[] lingering,
        @Nullable Parts parts) {
    /**
     * The sums by the way in which rows come to an event time.
     *
     * @param early by event time, over the rows at risk from their stratum's first event time on
     * @param late by node, over the late entrants that are at risk at all its event times
     * @param lingering by event time, without the rows of other segments
     * @param through over those rows: a vector for the ones at risk, then one for the lingering
     */
    public record Parts(double[] early, RangeTree late, double[] lingering, double[] through) {}

    /** One pass over the stretch's rows, or two if the quick way fails. */
    public static RiskSums of(Stretch stretch, SweepRequest request, boolean hasEntry, boolean competing) {
        RowRisks rowRisks = request.rowRisks();
        // Turnover watches only the digits of the risks, and a deep sweep needs all those of each time's means too.
        boolean quick =
                hasEntry && !competing && !request.deep() && !rowRisks.vectors().shifted();
        return (quick ? Turnover.sums(stretch, rowRisks) : Optional.<RiskSums>empty())
                .orElseGet(() -> withoutSubtracting(stretch, rowRisks, hasEntry, competing));
    }

    private static RiskSums withoutSubtracting(
            Stretch stretch, RowRisks rowRisks, boolean hasEntry, boolean competing) {
        EventTimes eventTimes = stretch.eventTimes();
        ShiftedVectors vectors = rowRisks.vectors();
        int length = Math.multiplyExact(eventTimes.size(), vectors.width());
        int[] start = eventTimes.start();
        double[] k = competing ? eventTimes.inverseWeights() : new double[0];
        Bins bins = stretch.fold(
                () -> new Bins(
                        vectors,
                        new double[Math.multiplyExact(2, length)],
                        new double[competing ? length : 0],
                        RangeTree.over(vectors, hasEntry ? start.length : 0)),
                (state, spans) -> state.add(spans, spans.bind(rowRisks), start, k));
        return bins.resolve(start);
    }

    /**
     * Each row is in the bin of its last event time, or in the tree. Where rows are added by the column, events are
     * only in their own bins.
     *
     * @param ends the bins of exits, then those of events
     */
    private record Bins(ShiftedVectors vectors, double[] ends, double[] competing, RangeTree tree)
            implements Mergeable<Bins> {
        private boolean byColumn() {
            return tree.isEmpty() && !vectors.shifted();
        }

        void add(Spans spans, RowRisks.Bound bound, int[] start, double[] k) {
            if (byColumn() && ends.length > 0) {
                addToEnds(spans, bound);
            }
            if (!byColumn() || k.length > 0) {
                addByRow(spans, bound, start, k);
            }
        }

        private void addToEnds(Spans spans, RowRisks.Bound bound) {
            int width = vectors.width();
            double[] masses = new double[spans.size()];
            int[] bins = new int[spans.size()];
            for (int i = 0; i < bins.length; i++) {
                if (spans.hi[i] > spans.lo[i]) {
                    masses[i] = spans.weight[i] * bound.risk()[i];
                    bins[i] = (spans.hi[i] - 1) * width + RiskSetColumns.isEvent(spans.kind[i]) * (ends.length / 2);
                }
            }
            bound.values().addAll(masses, ends, bins);
        }

        private void addByRow(Spans spans, RowRisks.Bound bound, int[] start, double[] k) {
            int width = vectors.width();
            boolean binned = byColumn();
            double[] vector = new double[width];
            for (int i = 0; i < spans.size(); i++) {
                int last = spans.hi[i] - 1;
                boolean lingers = spans.kind[i] == RiskSetColumns.COMPETING && k.length > 0;
                if (last < spans.lo[i] || (binned && !lingers)) {
                    continue;
                }
                Arrays.fill(vector, 0);
                bound.values().add(i, spans.weight[i] * (vectors.shifted() ? 1 : bound.risk()[i]), vector, 0);
                vectors.setShift(vector, 0, bound.eta()[i]);
                if (lingers) {
                    vectors.add(1 / k[last], vector, 0, competing, last * width);
                }
                if (binned) {
                    continue;
                }
                if (spans.kind[i] == RiskSetColumns.EVENT) {
                    vectors.add(vector, 0, ends, ends.length / 2 + last * width);
                }
                if (spans.lo[i] == start[last]) {
                    vectors.add(vector, 0, ends, last * width);
                } else {
                    tree.spread(spans.lo[i], last + 1, vector);
                }
            }
        }

        @Override
        public void merge(Bins later) {
            vectors.addAll(later.ends, 0, ends);
            vectors.addAll(later.competing, 0, competing);
            vectors.addAll(later.tree.nodes(), 0, tree.nodes());
        }

        RiskSums resolve(int[] start) {
            int width = vectors.width();
            double[] exits = Arrays.copyOf(ends, ends.length / 2);
            double[] events = Arrays.copyOfRange(ends, exits.length, ends.length);
            if (byColumn()) {
                Vectors.add(exits, events);
            }
            for (int t = start.length - 1; t > 0; t--) {
                if (start[t] != t) {
                    vectors.add(exits, t * width, exits, (t - 1) * width);
                }
            }
            double[] lingering = new double[competing.length];
            for (int t = 1; t < start.length && competing.length > 0; t++) {
                if (start[t] != t) {
                    vectors.add(lingering, (t - 1) * width, lingering, t * width);
                    vectors.add(competing, (t - 1) * width, lingering, t * width);
                }
            }
            Parts parts =
                    vectors.shifted() ? new Parts(exits.clone(), tree, lingering.clone(), new double[2 * width]) : null;
            tree.pushDown(exits);
            return new RiskSums(vectors, exits, events, lingering, parts);
        }
    }

    /** An event time's vector over the rows at risk, then that over the lingering ones. */
    public double[] at(int t) {
        int width = vectors.width();
        double[] both = new double[2 * width];
        vectors.add(atRisk, t * width, both, 0);
        if (lingering.length > 0) {
            vectors.add(lingering, t * width, both, width);
        }
        return both;
    }

    /**
     * Adds such a pair to each of these event times: that of the rows which pass through from other segments. Any
     * values that it has beyond those of these sums are dropped.
     */
    public void addThrough(double[] pair, int from, int to) {
        int width = vectors.width();
        int theirs = pair.length / 2;
        double[] both = new double[2 * width];
        for (int part = 0; part < 2; part++) {
            System.arraycopy(pair, part * theirs, both, part * width, vectors.size());
            vectors.setShift(both, part * width, pair[(part + 1) * theirs - 1]);
        }
        for (int t = from; t < to; t++) {
            vectors.add(both, 0, atRisk, t * width);
            if (lingering.length > 0) {
                vectors.add(both, width, lingering, t * width);
            }
        }
        if (parts != null) {
            vectors.addAll(both, 0, parts.through);
        }
    }
}
