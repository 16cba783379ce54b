package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.MergeableList;
import dev.riskset.engine.block.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Exact order statistics of a group's rows, by narrowing histograms. A few passes find any number of them, without a sort. */
@Internal
public final class OrderStatistics {
    private static final int BINS = 1 << 11;
    private static final long SMALLEST = Double.doubleToRawLongBits(0x1p-8);

    private OrderStatistics() {}

    /**
     * For each rank, the smallest value at which the running weight exceeds it; the largest value if none does.
     *
     * @param columns a block's values and their weights; a row of weight 0 does not count
     * @param ranks given the total weight
     */
    public static double[] of(Passes passes, Fn<Block, double[][]> columns, DoubleFunction<double[]> ranks) {
        Histogram all = passes.fold(Histogram::new, (state, rows) -> {
            double[][] values = columns.apply(rows);
            state.addAll(keys(values[0]), values[1]);
        });
        double[] left = ranks.apply(Arrays.stream(all.weight).sum());
        Range[] ranges = IntStream.range(0, left.length)
                .mapToObj(r -> all.narrow(left, r))
                .toArray(Range[]::new);
        while (true) {
            List<Range> open = Stream.of(ranges)
                    .filter(range -> range.from < range.to)
                    .distinct()
                    .toList();
            if (open.isEmpty()) {
                return Stream.of(ranges)
                        .mapToDouble(range -> Double.longBitsToDouble(ordered(range.from)))
                        .toArray();
            }
            List<Histogram> found = pass(passes, columns, open);
            Arrays.setAll(
                    ranges,
                    r -> open.contains(ranges[r])
                            ? found.get(open.indexOf(ranges[r])).narrow(left, r)
                            : ranges[r]);
        }
    }

    private static List<Histogram> pass(Passes passes, Fn<Block, double[][]> columns, List<Range> ranges) {
        return passes.fold(
                        () -> new MergeableList<>(
                                ranges.stream().map(range -> new Histogram()).toList()),
                        (state, rows) -> {
                            double[][] values = columns.apply(rows);
                            long[] keys = keys(values[0]);
                            for (int r = 0; r < ranges.size(); r++) {
                                state.parts().get(r).add(ranges.get(r), keys, values[1]);
                            }
                        })
                .parts();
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
    private record Range(long from, long to) implements Serializable {}

    private static final class Histogram implements Mergeable<Histogram> {
        private final double[] weight = new double[BINS];
        private final long[] least = new long[BINS];
        private final long[] most = new long[BINS];

        /**
         * The first pass knows no range. It spends its bins on the sizes that data have, 32 on each power of 2 from 2⁻⁸ to 2²⁴, which
         * spares two passes. Other values share the outer bins.
         */
        void addAll(long[] keys, double[] weights) {
            for (int i = 0; i < keys.length; i++) {
                long sign = keys[i] >> 63;
                long size = Math.max(0, Math.min(BINS / 2 - 1, ((keys[i] ^ sign) - SMALLEST) >> 47));
                add((int) (BINS / 2 + (size ^ sign)), weights[i], keys[i], keys[i]);
            }
        }

        void add(Range range, long[] keys, double[] weights) {
            long width = range.to - range.from;
            int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(width) - Integer.numberOfTrailingZeros(BINS));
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
            IntStream.range(0, BINS).forEach(bin -> add(bin, later.weight[bin], later.least[bin], later.most[bin]));
        }

        /** The values of the bin that holds a rank, which becomes its rank within that bin. */
        Range narrow(double[] ranks, int r) {
            int last = IntStream.range(0, BINS)
                    .filter(bin -> weight[bin] > 0)
                    .max()
                    .orElse(0);
            int bin = 0;
            for (; bin < last && (weight[bin] == 0 || weight[bin] <= ranks[r] + 1e-9); bin++) {
                ranks[r] -= weight[bin];
            }
            return new Range(least[bin], most[bin]);
        }
    }
}
