package dev.riskset.engine.order;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A stretch of the timeline: weights sorted by series and time, with one entry per column at a time.
 *
 * @param index its place among the segments
 * @param column {@code KINDS * lane + kind}
 * @param payload further columns; if there are any, entries in one place stay apart
 */
record Segment(int index, int[] series, double[] time, int[] column, double[] weight, double[]... payload)
        implements Serializable {
    int size() {
        return time.length;
    }

    /** The numbers that an entry with a payload this wide holds, in fours. Wide ones fill a task sooner. */
    static int bulk(int payload) {
        return Math.max(1, (payload + 3) / 4);
    }

    /** The one segment that these pieces make. */
    static Iterator<Segment> joined(List<Segment> pieces, TimeTolerance ties) {
        return List.of(concat(pieces).sorted().tied(ties)).iterator();
    }

    boolean sharePlace(int entry, int other) {
        return time[entry] == time[other] && series[entry] == series[other] && column[entry] == column[other];
    }

    /** The same entries with NaN in the first column of the payload. */
    Segment withoutClusters() {
        double[][] nameless = payload.clone();
        nameless[0] = new double[size()];
        Arrays.fill(nameless[0], Double.NaN);
        return new Segment(index, series, time, column, weight, nameless);
    }

    /** The series in it, one after another. */
    Iterator<Run> runs() {
        return runs(i -> series[i] == series[i - 1]);
    }

    /** After {@link #byCluster}, the entries of each cluster and series. */
    Iterator<Run> clusters() {
        return runs(i -> series[i] == series[i - 1] && payload[0][i] == payload[0][i - 1]);
    }

    private Iterator<Run> runs(IntPredicate continues) {
        int[] next = {0};
        return Iterators.generate(() -> {
            int from = next[0]++;
            while (next[0] < size() && continues.test(next[0])) {
                next[0]++;
            }
            return from < size() ? Optional.of(new Run(this, series[from], from, next[0])) : Optional.empty();
        });
    }

    Segment slice(int newIndex, int from, int to) {
        return map(
                newIndex, ints -> Arrays.copyOfRange(ints, from, to), numbers -> Arrays.copyOfRange(numbers, from, to));
    }

    Segment select(int[] entries) {
        return map(index, ints -> Vectors.select(ints, entries), numbers -> Vectors.select(numbers, entries));
    }

    private Segment map(int newIndex, UnaryOperator<int[]> ints, UnaryOperator<double[]> numbers) {
        return new Segment(
                newIndex,
                ints.apply(series),
                numbers.apply(time),
                ints.apply(column),
                numbers.apply(weight),
                Stream.of(payload).map(numbers).toArray(double[][]::new));
    }

    /** The entries of several segments, with the first one's index. */
    static Segment concat(List<Segment> parts) {
        int size = parts.stream().mapToInt(Segment::size).sum();
        Segment all = parts.get(0).map(parts.get(0).index, ints -> new int[size], numbers -> new double[size]);
        int at = 0;
        for (Segment part : parts) {
            System.arraycopy(part.series, 0, all.series, at, part.size());
            System.arraycopy(part.time, 0, all.time, at, part.size());
            System.arraycopy(part.column, 0, all.column, at, part.size());
            System.arraycopy(part.weight, 0, all.weight, at, part.size());
            for (int j = 0; j < all.payload.length; j++) {
                System.arraycopy(part.payload[j], 0, all.payload[j], at, part.size());
            }
            at += part.size();
        }
        return all;
    }

    /** The places of the entries, by series, time and column. */
    int[] order() {
        return RadixSort.by(series, RadixSort.by(time, RadixSort.by(column, RadixSort.identity(size()))));
    }

    /** The entries in order. Without a payload, those in one place are summed. */
    Segment sorted() {
        int[] order = order();
        if (payload.length > 0) {
            return select(order);
        }
        Builder summed = new Builder(size());
        for (int i : order) {
            summed.add(series[i], time[i], column[i], weight[i]);
        }
        return summed.build(index);
    }

    /** The entries grouped by the first column of the payload, and otherwise in their present order. */
    Segment byCluster() {
        return select(RadixSort.by(payload[0], RadixSort.identity(size())));
    }

    /** The entries dealt into parts by the first column of the payload; each has its part as its index. */
    Iterator<Segment> scattered(int parts) {
        List<IntStream.Builder> entries =
                Stream.generate(IntStream::builder).limit(parts).toList();
        IntStream.range(0, size())
                .forEach(i -> entries.get(Math.floorMod(LongIndex.hash((long) payload[0][i]), parts))
                        .add(i));
        return IntStream.range(0, parts)
                .mapToObj(
                        part -> select(entries.get(part).build().toArray()).map(part, ints -> ints, numbers -> numbers))
                .filter(piece -> piece.size() > 0)
                .iterator();
    }

    /** The same entries with the payload that each of these runs, which cover them, is given. */
    Segment withPayload(Iterator<Run> runs, Fn<Run, double[][]> payloadOf) {
        double[][] all = {};
        for (int at = 0; runs.hasNext(); ) {
            Run run = runs.next();
            double[][] own = payloadOf.apply(run);
            all = at == 0 ? new double[own.length][size()] : all;
            for (int j = 0; j < own.length; j++) {
                System.arraycopy(own[j], 0, all[j], at, run.size());
            }
            at += run.size();
        }
        return new Segment(index, series, time, column, weight, all);
    }

    /** Gives each chain of times that differ by round-off its earliest. Changes this segment. */
    Segment tied(TimeTolerance ties) {
        double previous = 0;
        for (int i = 0; i < size(); i++) {
            double own = time[i];
            if (i > 0 && series[i] == series[i - 1] && !ties.before(previous, own)) {
                time[i] = time[i - 1];
            }
            previous = own;
        }
        return this;
    }

    /** Gathers entries and makes a segment of them. */
    static final class Builder {
        private int[] series;
        private double[] time;
        private int[] column;
        private double[] weight;
        private int size;

        Builder(int capacity) {
            series = new int[capacity];
            time = new double[capacity];
            column = new int[capacity];
            weight = new double[capacity];
        }

        int size() {
            return size;
        }

        /** Appends an entry, or adds to the last one if that is in the same place. */
        void add(int inSeries, double atTime, int inColumn, double amount) {
            int last = size - 1;
            if (size > 0 && time[last] == atTime && series[last] == inSeries && column[last] == inColumn) {
                weight[last] += amount;
                return;
            }
            if (size == time.length) {
                int capacity = 2 * size + 16;
                series = Arrays.copyOf(series, capacity);
                time = Arrays.copyOf(time, capacity);
                column = Arrays.copyOf(column, capacity);
                weight = Arrays.copyOf(weight, capacity);
            }
            series[size] = inSeries;
            time[size] = atTime;
            column[size] = inColumn;
            weight[size++] = amount;
        }

        /** The entries as they were added. */
        Segment build(int index) {
            Segment all = new Segment(index, series, time, column, weight);
            return size == time.length ? all : all.slice(index, 0, size);
        }
    }
}
