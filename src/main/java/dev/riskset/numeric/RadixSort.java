package dev.riskset.numeric;

import java.util.Arrays;

/** Orders rows by primitive keys in linear time, several times as fast as a comparison sort of indices. */
public final class RadixSort {
    private static final int BITS = 11;
    private static final int MASK = (1 << BITS) - 1;

    private RadixSort() {}

    /** The order 0, 1, …, n − 1. */
    public static int[] identity(int n) {
        int[] order = new int[n];
        Arrays.setAll(order, i -> i);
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
        long[] spareKeys = new long[varying == 0 ? 0 : keys.length];
        int[] spareOrder = new int[spareKeys.length];
        for (int shift = Long.numberOfTrailingZeros(varying);
                shift < Long.SIZE && varying >>> shift != 0;
                shift += BITS) {
            distribute(keys, order, shift, spareKeys, spareOrder);
            long[] usedKeys = keys;
            keys = spareKeys;
            spareKeys = usedKeys;
            int[] usedOrder = order;
            order = spareOrder;
            spareOrder = usedOrder;
        }
        return order;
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
