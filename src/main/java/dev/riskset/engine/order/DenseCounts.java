package dev.riskset.engine.order;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.RadixSort;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The weight of marks per key, time and kind, as long as times are few (days, say). Beyond that it gives up. */
final class DenseCounts implements Mergeable<DenseCounts> {
    private static final int MOST_TIMES = 1 << 16;
    private static final long MOST_CELLS = 1 << 22;

    private final LongIndex times = new LongIndex();
    /** For each key, the weights at {@code KINDS * time's number + kind}. */
    private transient Map<Key, double[]> weights = new HashMap<>();

    /** One more than the number of each whole time seen in this task, which spares it the hashing. */
    private transient int[] byDay;

    private boolean gaveUp;

    DenseCounts(boolean attempt) {
        gaveUp = !attempt;
        byDay = new int[attempt ? MOST_TIMES : 0];
    }

    boolean gaveUp() {
        return gaveUp;
    }

    void add(Block marks) {
        if (marks.numbersFrom(Marks.PAYLOAD).length > 0) {
            giveUp();
        }
        if (gaveUp) {
            return;
        }
        double[] time = marks.numbers(Marks.TIME);
        double[] kind = marks.numbers(Marks.KIND);
        double[] weight = marks.numbers(Marks.WEIGHT);
        int[] cells = new int[marks.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Marks.KINDS * number(time[i]) + (int) kind[i];
        }
        Factor key = marks.factor(Marks.KEY);
        double[][] rows = rows(List.of(key.levels()));
        int[] codes = key.codes();
        for (int i = 0; i < cells.length && !gaveUp; i++) {
            rows[codes[i]][cells[i]] += weight[i];
        }
    }

    private int number(double time) {
        int day = (int) time;
        boolean whole = day == time && day >= 0 && day < byDay.length;
        if (whole && byDay[day] > 0) {
            return byDay[day] - 1;
        }
        int number = times.add(Double.doubleToRawLongBits(time + 0.0));
        if (whole) {
            byDay[day] = number + 1;
        }
        return number;
    }

    @Override
    public void merge(DenseCounts later) {
        if (gaveUp || later.gaveUp) {
            giveUp();
            return;
        }
        int[] ours = IntStream.range(0, later.times.size())
                .map(number -> times.add(later.times.key(number)))
                .toArray();
        List<Key> keys = List.copyOf(later.weights.keySet());
        double[][] rows = rows(keys);
        for (int k = 0; k < rows.length; k++) {
            double[] theirs = requireNonNull(later.weights.get(keys.get(k)));
            for (int number = 0; number < Math.min(ours.length, theirs.length / Marks.KINDS); number++) {
                for (int kind = 0; kind < Marks.KINDS; kind++) {
                    rows[k][Marks.KINDS * ours[number] + kind] += theirs[Marks.KINDS * number + kind];
                }
            }
        }
    }

    /** The counts of one series, in order. {@code keys} are its own, sorted. */
    void appendTo(Segment.Builder segment, int series, List<Key> keys, ToIntFunction<Key> lane, int[] order) {
        double[][] rows = keys.stream().map(weights::get).toArray(double[][]::new);
        int[] lanes = keys.stream().mapToInt(lane).toArray();
        for (int number : order) {
            for (int k = 0; k < rows.length; k++) {
                for (int kind = 0; kind < Marks.KINDS; kind++) {
                    int cell = Marks.KINDS * number + kind;
                    if (cell < rows[k].length && rows[k][cell] != 0) {
                        segment.add(series, time(number), Marks.KINDS * lanes[k] + kind, rows[k][cell]);
                    }
                }
            }
        }
    }

    /** The times' numbers from the earliest to the latest. */
    int[] order() {
        return RadixSort.by(
                IntStream.range(0, times.size()).mapToDouble(this::time).toArray(), RadixSort.identity(times.size()));
    }

    private double time(int number) {
        return Double.longBitsToDouble(times.key(number));
    }

    /** These keys' arrays, with room for every time seen; none if that is too much. */
    private double[][] rows(List<Key> keys) {
        int needed = Marks.KINDS * times.size();
        keys.forEach(key -> weights.putIfAbsent(key, new double[0]));
        if (times.size() > MOST_TIMES || (long) needed * weights.size() > MOST_CELLS) {
            giveUp();
            return new double[0][];
        }
        return keys.stream()
                .map(key -> weights.computeIfPresent(
                        key, (same, row) -> row.length >= needed ? row : Arrays.copyOf(row, needed + needed / 8)))
                .toArray(double[][]::new);
    }

    /** Counts are mostly small and whole, and then travel as bytes: an eighth of the size, and without a loop in the stream. */
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        Map<Key, Object> packed = new HashMap<>();
        weights.forEach((key, row) -> {
            byte[] small = new byte[row.length];
            boolean exact = true;
            for (int cell = 0; cell < row.length; cell++) {
                small[cell] = (byte) (int) row[cell];
                exact &= Byte.toUnsignedInt(small[cell]) == row[cell];
            }
            packed.put(key, exact ? small : row);
        });
        out.writeObject(packed);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        byDay = new int[0];
        weights = new HashMap<>();
        ((Map<?, ?>) in.readObject())
                .forEach((key, row) ->
                        weights.put((Key) key, row instanceof byte[] small ? widened(small) : (double[]) row));
    }

    private static double[] widened(byte[] small) {
        double[] row = new double[small.length];
        for (int cell = 0; cell < row.length; cell++) {
            row[cell] = Byte.toUnsignedInt(small[cell]);
        }
        return row;
    }

    private void giveUp() {
        gaveUp = true;
        weights.clear();
    }
}
