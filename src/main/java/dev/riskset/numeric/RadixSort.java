package dev.riskset.numeric;

import dev.riskset.Internal;
import java.util.Arrays;

/** Orders rows by primitive keys in linear time, several times as fast as a comparison sort of indices. */
@Internal
public final class RadixSort {
    private static final int BITS = 11;
    /** Three digits separate nearly all of a million keys, and what they leave is sorted in short stretches. */
    private static final int DIGITS = 3;

    private static final int SHORT = 48;
    private static final int MASK = (1 << BITS) - 1;

    private RadixSort() {}

    /** The order 0, 1, …, n − 1. */
    public static int[] identity(int n) {
        int[] order = new int[n];
        for (int i = 0; i < order.length; i++) {
            order[i] = i;
        }
        return order;
    }

    /** Sorts {@code order} stably by each row's key, which must not be negative. The argument is used up. */
    public static int[] by(int[] key, int[] order) {
        long[] bits = new long[order.length];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = key[order[i]];
        }
        return sort(bits, order);
    }

    /** Sorts {@code order} stably by each row's key, which must not be NaN. The argument is used up. */
    public static int[] by(double[] key, int[] order) {
        long[] bits = new long[order.length];
        for (int i = 0; i < bits.length; i++) {
            // Flipped so that unsigned order is numeric order; adding 0 turns -0 into 0.
            long raw = Double.doubleToRawLongBits(key[order[i]] + 0.0);
            bits[i] = raw ^ (raw >> 63 | Long.MIN_VALUE);
        }
        return sort(bits, order);
    }

    private static int[] sort(long[] keys, int[] order) {
        long varying = 0;
        for (long key : keys) {
            varying |= key ^ keys[0];
        }
        if (varying == 0 || keys.length <= SHORT) {
            insertionSort(keys, order, 0, keys.length);
            return order;
        }
        long[] spareKeys = new long[keys.length];
        int[] spareOrder = new int[keys.length];
        int top = Long.SIZE - Long.numberOfLeadingZeros(varying);
        int bottom = Math.max(Long.numberOfTrailingZeros(varying), top - DIGITS * BITS);
        for (int shift = bottom; shift < top; shift += BITS) {
            distribute(keys, order, shift, spareKeys, spareOrder);
            long[] usedKeys = keys;
            keys = spareKeys;
            spareKeys = usedKeys;
            int[] usedOrder = order;
            order = spareOrder;
            spareOrder = usedOrder;
        }
        if (bottom > Long.numberOfTrailingZeros(varying)) {
            sortStretches(keys, order, bottom);
        }
        return order;
    }

    /** Sorts each stretch of keys that agree from bit {@code bottom} up. */
    private static void sortStretches(long[] keys, int[] order, int bottom) {
        int from = 0;
        for (int to = 1; to <= keys.length; to++) {
            if (to < keys.length && keys[to] >>> bottom == keys[from] >>> bottom) {
                continue;
            }
            if (to - from > SHORT) {
                System.arraycopy(
                        sort(Arrays.copyOfRange(keys, from, to), Arrays.copyOfRange(order, from, to)),
                        0,
                        order,
                        from,
                        to - from);
            } else {
                insertionSort(keys, order, from, to);
            }
            from = to;
        }
    }

    private static void insertionSort(long[] keys, int[] order, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long key = keys[i];
            int row = order[i];
            int at = i;
            for (; at > from && Long.compareUnsigned(keys[at - 1], key) > 0; at--) {
                keys[at] = keys[at - 1];
                order[at] = order[at - 1];
            }
            keys[at] = key;
            order[at] = row;
        }
    }

    private static void distribute(long[] keys, int[] order, int shift, long[] keysOut, int[] orderOut) {
        int[] next = new int[MASK + 2];
        for (long key : keys) {
            next[((int) (key >>> shift) & MASK) + 1]++;
        }
        for (int digit = 0; digit <= MASK; digit++) {
            next[digit + 1] += next[digit];
        }
        for (int i = 0; i < keys.length; i++) {
            int place = next[(int) (keys[i] >>> shift) & MASK]++;
            keysOut[place] = keys[i];
            orderOut[place] = order[i];
        }
    }
}
