package dev.riskset.cox.hazard;

import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * The quick way to {@link RiskSums} under delayed entry, which adds each row only where it enters and where it leaves.
 * The sum over those who outlive an event time is then a difference, in either of two ways:
 *
 * <pre>
 * all who leave later − all who enter later  =  all who have entered − all who have left
 * </pre>
 *
 * <p>Each time takes the way that subtracts less. If even that would cost too many digits, there is no result.
 *
 * @param bins by event time: the vectors of the rows that leave without the event, then those of the events, then those
 *     of the entries
 */
record Turnover(ShiftedVectors vectors, double[] bins) implements Mergeable<Turnover> {
    /** What is subtracted may be at most so many times what remains, which costs 8 of the 53 bits. */
    private static final double MOST_CANCELLED = 256;

    /** Whether a difference has kept its digits. */
    static boolean isAccurate(double difference, double subtracted) {
        return Math.abs(subtracted) <= MOST_CANCELLED * Math.abs(difference) && Double.isFinite(difference);
    }

    /** One pass over the stretch's rows, whose sums must not be shifted. */
    static Optional<RiskSums> sums(Stretch stretch, RowRisks rowRisks) {
        ShiftedVectors vectors = rowRisks.vectors();
        int length = Math.multiplyExact(3 * stretch.eventTimes().size(), vectors.width());
        return stretch.fold(
                        () -> new Turnover(vectors, new double[length]),
                        (state, spans) -> state.add(spans, spans.bind(rowRisks)))
                .resolve(stretch.eventTimes().start());
    }

    private void add(Spans spans, RowRisks.Bound bound) {
        int width = vectors.width();
        int length = bins.length / 3;
        double[] masses = new double[spans.size()];
        int[] exits = new int[spans.size()];
        int[] entries = new int[spans.size()];
        for (int i = 0; i < masses.length; i++) {
            if (spans.hi[i] > spans.lo[i]) {
                masses[i] = spans.weight[i] * bound.risk()[i];
                exits[i] = RiskSetColumns.isEvent(spans.kind[i]) * length + (spans.hi[i] - 1) * width;
                entries[i] = 2 * length + spans.lo[i] * width;
            }
        }
        if (length > 0) {
            bound.values().addAll(masses, bins, exits);
            bound.values().addAll(masses, bins, entries);
        }
    }

    @Override
    public void merge(Turnover later) {
        Vectors.add(bins, later.bins);
    }

    private Optional<RiskSums> resolve(int[] start) {
        int width = vectors.width();
        int events = bins.length / 3;
        int entries = 2 * events;
        double[] atRisk = new double[events];
        double[] subtracted = new double[start.length];
        double[] entering = new double[width];
        double[] leaving = new double[width];
        for (int t = start.length - 1; t >= 0; t--) {
            vectors.add(bins, t * width, leaving, 0);
            subtracted[t] = setDifference(atRisk, t, leaving, entering);
            vectors.add(bins, events + t * width, leaving, 0);
            vectors.add(bins, entries + t * width, entering, 0);
            if (start[t] == t) {
                clear(entering, leaving);
            }
        }
        for (int t = 0; t < start.length; t++) {
            if (start[t] == t) {
                clear(entering, leaving);
            }
            vectors.add(bins, entries + t * width, entering, 0);
            vectors.add(bins, events + t * width, leaving, 0);
            if (leaving[0] < subtracted[t]) {
                subtracted[t] = setDifference(atRisk, t, entering, leaving);
            }
            if (!isAccurate(atRisk[t * width], subtracted[t])) {
                return Optional.empty();
            }
            vectors.add(bins, t * width, leaving, 0);
            vectors.add(bins, events + t * width, atRisk, t * width);
        }
        return Optional.of(
                new RiskSums(vectors, atRisk, Arrays.copyOfRange(bins, events, entries), new double[0], null));
    }

    /** Sets an event time's vector to a − b, and gives the mass of b. */
    private static double setDifference(double[] sums, int t, double[] a, double[] b) {
        for (int j = 0; j < a.length; j++) {
            sums[t * a.length + j] = a[j] - b[j];
        }
        return b[0];
    }

    private static void clear(double[] a, double[] b) {
        Arrays.fill(a, 0);
        Arrays.fill(b, 0);
    }
}
