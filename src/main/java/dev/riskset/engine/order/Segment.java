package dev.riskset.engine.order;

import dev.riskset.engine.Lazily;
import dev.riskset.numeric.RadixSort;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;

/**
 * A stretch of the timeline: weights sorted by series and time, with one entry per column at a time.
 *
 * @param index its place among the segments
 * @param column {@code KINDS * lane + kind}
 */
record Segment(int index, int[] series, double[] time, int[] column, double[] weight) implements Serializable {
    int size() {
        return time.length;
    }

    /** The series in it, one after another. */
    Iterator<Run> runs() {
        int[] next = {0};
        return Lazily.generate(() -> {
            int from = next[0];
            while (next[0] < size() && series[next[0]] == series[from]) {
                next[0]++;
            }
            return from < size() ? Optional.of(new Run(this, from, next[0])) : Optional.empty();
        });
    }

    Segment slice(int newIndex, int from, int to) {
        return new Segment(
                newIndex,
                Arrays.copyOfRange(series, from, to),
                Arrays.copyOfRange(time, from, to),
                Arrays.copyOfRange(column, from, to),
                Arrays.copyOfRange(weight, from, to));
    }

    /** Gives each chain of times that differ by round-off its earliest. Changes this segment. */
    Segment tied(Ties ties) {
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

        void addAll(Segment other) {
            for (int i = 0; i < other.size(); i++) {
                add(other.series[i], other.time[i], other.column[i], other.weight[i]);
            }
        }

        /** The entries as they were added. */
        Segment build(int index) {
            Segment all = new Segment(index, series, time, column, weight);
            return size == time.length ? all : all.slice(index, 0, size);
        }

        /** The entries in order, those in one place summed. */
        Segment sorted(int index) {
            Builder sorted = new Builder(size);
            for (int i : RadixSort.by(series, RadixSort.by(time, RadixSort.by(column, RadixSort.identity(size))))) {
                sorted.add(series[i], time[i], column[i], weight[i]);
            }
            return sorted.build(index);
        }
    }
}
