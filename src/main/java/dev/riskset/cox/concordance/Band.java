package dev.riskset.cox.concordance;

import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Vectors;

/**
 * Harrell's pairs among the rows whose predictions lie in a band, where the event times are few. It keeps, for each of
 * those times, the weight of its events and of the rows that outlive it. So bands merge in order of their predictions:
 * every event of the higher band agrees with every survivor of the lower.
 */
final class Band implements Mergeable<Band> {
    /** The slots of the rows. Without weights, the last is absent. */
    static final int PREDICTION = 0;

    private static final int SPAN = 1;
    private static final int WEIGHT = 2;

    /** A span is one whole number, to save bytes in the shuffle: lo and hi in so many bits each, then the event flag. */
    private static final int BITS = 26;

    private final double[] events;
    private final double[] survivors;
    private double agreeing;

    /** Without rows, for so many event times. */
    Band(int times) {
        events = new double[times];
        survivors = new double[times];
    }

    /** Rows in the form that {@link #of} takes. */
    static Block rows(Spans spans, double[] predictions, boolean weighted) {
        double[] packed = new double[spans.size()];
        for (int i = 0; i < packed.length; i++) {
            packed[i] =
                    (double) (((long) spans.lo[i] << BITS | spans.hi[i]) << 1 | RiskSetColumns.isEvent(spans.kind[i]));
        }
        Block rows = new Block(packed.length, new double[][] {predictions, packed});
        return weighted ? rows.with(spans.weight) : rows;
    }

    /** Walks up the predictions, and counts for each event the rows so far that outlive it. */
    static Band of(Block rows, int times) {
        int[] order = RadixSort.by(rows.numbers(PREDICTION), RadixSort.identity(rows.size()));
        Block sorted = rows.select(order);
        double[] prediction = sorted.numbers(PREDICTION);
        double[] span = sorted.numbers(SPAN);
        double[] weight = sorted.numbersOr(rows.numberSlots() > WEIGHT ? WEIGHT : Block.ABSENT, 1);
        Band band = new Band(times);
        FenwickTree changes = new FenwickTree(times);
        for (int from = 0, to = 0; from < order.length; from = to) {
            double lower = 0;
            for (; to < order.length && !(prediction[to] > prediction[from]); to++) {
                lower += pairs(changes, (long) span[to], weight[to]);
            }
            for (int i = from; i < to; i++) {
                band.add(changes, (long) span[i], weight[i]);
            }
            // A row makes no pair with itself, so only a tie can have added any.
            double lowerOrEqual = to - from == 1 ? lower : 0;
            for (int i = from; i < to && to - from > 1; i++) {
                lowerOrEqual += pairs(changes, (long) span[i], weight[i]);
            }
            band.agreeing += (lower + lowerOrEqual) / 2;
        }
        for (int t = 0; t < times; t++) {
            band.survivors[t] = changes.below(times - t);
        }
        return band;
    }

    /** The weight of a row's pairs with those that outlive its event; 0 if it has none. */
    private static double pairs(FenwickTree changes, long span, double weight) {
        return (span & 1) == 0 ? 0 : weight * changes.below(changes.size() - (hi(span) - 1));
    }

    /** The tree runs backward in time, so that a row which is at risk from the start is added only once. */
    private void add(FenwickTree changes, long span, double weight) {
        int lo = (int) (span >> (BITS + 1));
        int outlived = hi(span) - (int) (span & 1);
        if (outlived > lo) {
            changes.add(changes.size() - outlived, weight);
            changes.add(changes.size() - lo, -weight);
        }
        if (outlived < events.length) {
            events[outlived] += (double) (span & 1) * weight;
        }
    }

    private static int hi(long span) {
        return (int) (span >> 1) & ((1 << BITS) - 1);
    }

    @Override
    public void merge(Band higher) {
        agreeing += higher.agreeing + Vectors.dot(higher.events, survivors);
        Vectors.add(events, higher.events);
        Vectors.add(survivors, higher.survivors);
    }

    /** The share of the pairs that agree, ties counting half. */
    double concordance() {
        return agreeing / Vectors.dot(events, survivors);
    }
}
