package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.MergeableList;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.RadixSort;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Exact order statistics of a group's rows, by narrowing histograms. A few passes find any number of them, without a sort. */
@Internal
public final class OrderStatistics {
    private static final int MOST_BINS = 1 << 11;
    private static final int FEWEST_BINS = 1 << 4;

    /** Series share so many bins, so that many of them cost a few more passes rather than the driver's memory. */
    private static final int SHARED_BINS = 1 << 15;

    private static final long SMALLEST = Double.doubleToRawLongBits(0x1p-8);
    private static final double ROUND_OFF = 1e-9;

    /**
     * The smallest value at which the running weight exceeds a rank; the largest value if none does.
     *
     * @param excess by how much it does
     * @param next the next larger value; the same if there is none
     */
    public record Found(double value, double excess, double next) {}

    private OrderStatistics() {}

    /**
     * For each rank, the smallest value at which the running weight exceeds it; the largest value if none does.
     *
     * @param columns a block's values and their weights; a row of weight 0 or without a value does not count
     * @param ranks given the total weight
     */
    public static double[] of(Passes passes, Fn<Block, double[][]> columns, DoubleFunction<double[]> ranks) {
        DoubleFunction<double[]> raised = total ->
                Arrays.stream(ranks.apply(total)).map(rank -> rank + ROUND_OFF).toArray();
        return narrowed(passes, 1, rows -> List.<double[][]>of(columns.apply(rows)), raised).get(0).stream()
                .mapToDouble(Found::value)
                .toArray();
    }

    /**
     * The same for several series in the same passes, and with no allowance for round-off. A gathered group is sorted instead. What
     * is found in a series without weight means nothing.
     *
     * @param columns a block's values and their weights, for each series
     */
    public static List<List<Found>> ofSeries(
            Passes passes, int series, Fn<Block, List<double[][]>> columns, DoubleFunction<double[]> ranks) {
        return passes.gathered()
                .map(rows -> columns.apply(rows).stream()
                        .map(own -> sorted(own[0], own[1], ranks))
                        .toList())
                .orElseGet(() -> narrowed(passes, series, columns, ranks));
    }

    private static List<Found> sorted(double[] values, double[] weights, DoubleFunction<double[]> ranks) {
        int[] rows = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        long[] keys = keys(values);
        // With a bin for each distinct value, one narrowing is enough.
        Histogram all = new Histogram(Math.max(1, rows.length));
        int bin = 0;
        for (int i : RadixSort.by(values, rows)) {
            bin += all.weight[bin] > 0 && all.most[bin] != keys[i] ? 1 : 0;
            all.add(bin, weights[i], keys[i], keys[i]);
        }
        return all.begin(ranks).stream().map(Search::found).toList();
    }

    private static List<List<Found>> narrowed(
            Passes passes, int series, Fn<Block, List<double[][]>> columns, DoubleFunction<double[]> ranks) {
        int bins = Math.max(FEWEST_BINS, Math.min(MOST_BINS, Integer.highestOneBit(SHARED_BINS / series)));
        List<List<Search>> searches = passes
                .fold(() -> histograms(series, bins), (state, rows) -> {
                    List<double[][]> all = columns.apply(rows);
                    for (int s = 0; s < series; s++) {
                        state.parts().get(s).addAll(all.get(s)[0], all.get(s)[1]);
                    }
                })
                .parts()
                .stream()
                .map(all -> all.begin(ranks))
                .toList();
        while (searches.stream().flatMap(List::stream).anyMatch(search -> search.range.isOpen())) {
            searches = narrowedOnce(passes, columns, searches, bins);
        }
        return searches.stream()
                .map(own -> own.stream().map(Search::found).toList())
                .toList();
    }

    private static List<List<Search>> narrowedOnce(
            Passes passes, Fn<Block, List<double[][]>> columns, List<List<Search>> searches, int bins) {
        List<List<Range>> open = searches.stream()
                .map(own -> own.stream()
                        .map(Search::range)
                        .filter(Range::isOpen)
                        .distinct()
                        .toList())
                .toList();
        List<MergeableList<Histogram>> found = passes.fold(
                        () -> new MergeableList<>(open.stream()
                                .map(own -> histograms(own.size(), bins))
                                .toList()),
                        (state, rows) -> {
                            List<double[][]> all = columns.apply(rows);
                            for (int s = 0; s < open.size(); s++) {
                                add(state.parts().get(s).parts(), open.get(s), all.get(s));
                            }
                        })
                .parts();
        return IntStream.range(0, open.size())
                .mapToObj(s -> searches.get(s).stream()
                        .map(search -> search.range.isOpen()
                                ? found.get(s)
                                        .parts()
                                        .get(open.get(s).indexOf(search.range))
                                        .narrow(search.rank, search.next)
                                : search)
                        .toList())
                .toList();
    }

    private static void add(List<Histogram> histograms, List<Range> ranges, double[][] columns) {
        if (!ranges.isEmpty()) {
            long[] keys = keys(columns[0]);
            for (int r = 0; r < ranges.size(); r++) {
                histograms.get(r).add(ranges.get(r), keys, columns[1]);
            }
        }
    }

    private static MergeableList<Histogram> histograms(int count, int bins) {
        return new MergeableList<>(
                Stream.generate(() -> new Histogram(bins)).limit(count).toList());
    }

    private static long[] keys(double[] values) {
        long[] keys = new long[values.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = ordered(Double.doubleToRawLongBits(values[i] + 0.0));
        }
        return keys;
    }

    /** Turns a double's bits into a long of the same order, and back. */
    private static long ordered(long bits) {
        return bits ^ (bits >> 63 & Long.MAX_VALUE);
    }

    /** Both ends belong to it. */
    private record Range(long from, long to) implements Serializable {
        boolean isOpen() {
            return from < to;
        }
    }

    /** A rank within a range of this weight. {@code next} is the least key above the range, or else its last. */
    private record Search(Range range, double rank, double weight, long next) {
        Found found() {
            return new Found(
                    Double.longBitsToDouble(ordered(range.from)),
                    weight - rank,
                    Double.longBitsToDouble(ordered(next)));
        }
    }

    private static final class Histogram implements Mergeable<Histogram> {
        private final double[] weight;
        private final long[] least;
        private final long[] most;

        Histogram(int bins) {
            weight = new double[bins];
            least = new long[bins];
            most = new long[bins];
        }

        /**
         * The first pass knows no range. It spends its bins on the sizes that data have, up to 32 on each power of 2 from 2⁻⁸ to 2²⁴,
         * which spares two passes. Other values share the outer bins.
         */
        void addAll(double[] values, double[] weights) {
            long[] keys = keys(values);
            int half = weight.length / 2;
            int shift = 47 + Integer.numberOfTrailingZeros(MOST_BINS / weight.length);
            for (int i = 0; i < keys.length; i++) {
                long sign = keys[i] >> 63;
                long size = Math.max(0, Math.min(half - 1, ((keys[i] ^ sign) - SMALLEST) >> shift));
                add((int) (half + (size ^ sign)), Double.isNaN(values[i]) ? 0 : weights[i], keys[i], keys[i]);
            }
        }

        void add(Range range, long[] keys, double[] weights) {
            long width = range.to - range.from;
            int shift = Math.max(
                    0, Long.SIZE - Long.numberOfLeadingZeros(width) - Integer.numberOfTrailingZeros(weight.length));
            for (int i = 0; i < keys.length; i++) {
                // One comparison, which nearly always fails, is far cheaper than two that go either way.
                long offset = keys[i] - range.from;
                if (offset + Long.MIN_VALUE <= width + Long.MIN_VALUE) {
                    add((int) (offset >>> shift), weights[i], keys[i], keys[i]);
                }
            }
        }

        private void add(int bin, double amount, long from, long to) {
            if (amount > 0) {
                least[bin] = weight[bin] == 0 ? from : Math.min(least[bin], from);
                most[bin] = weight[bin] == 0 ? to : Math.max(most[bin], to);
                weight[bin] += amount;
            }
        }

        @Override
        public void merge(Histogram later) {
            IntStream.range(0, weight.length)
                    .forEach(bin -> add(bin, later.weight[bin], later.least[bin], later.most[bin]));
        }

        /** The first narrowing, by a histogram of all values. */
        List<Search> begin(DoubleFunction<double[]> ranks) {
            return Arrays.stream(ranks.apply(Arrays.stream(weight).sum()))
                    .mapToObj(rank -> narrow(rank, most[lastBin()]))
                    .toList();
        }

        /** To the bin that holds a rank. {@code beyond} is the key that follows all bins. */
        Search narrow(double rank, long beyond) {
            int last = lastBin();
            double within = rank;
            int bin = 0;
            for (; bin < last && (weight[bin] == 0 || weight[bin] <= within); bin++) {
                within -= weight[bin];
            }
            int next = bin + 1;
            while (next < last && weight[next] == 0) {
                next++;
            }
            return new Search(new Range(least[bin], most[bin]), within, weight[bin], bin < last ? least[next] : beyond);
        }

        private int lastBin() {
            int last = weight.length - 1;
            while (last > 0 && weight[last] == 0) {
                last--;
            }
            return last;
        }
    }
}
