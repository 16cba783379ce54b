package dev.riskset.engine.block;

import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Whole numbers as their distances from the least, in as few bytes as they need. Flags, codes, ages and dates take one or two.
 *
 * @param width the bytes of each distance: 0, 1, 2 or 4
 */
record NarrowColumn(int least, int width, byte[] bytes) implements Serializable {
    private static final VarHandle CHARS = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** Null unless an int holds every value exactly, as it does not hold −0. */
    static @Nullable NarrowColumn of(double[] values, int[] scratch) {
        for (int i = 0; i < values.length; i++) {
            int whole = (int) values[i];
            if (Double.doubleToRawLongBits(whole) != Double.doubleToRawLongBits(values[i])) {
                return null;
            }
            scratch[i] = whole;
        }
        return of(scratch);
    }

    static NarrowColumn of(int[] values) {
        int least = Integer.MAX_VALUE;
        int most = Integer.MIN_VALUE;
        for (int value : values) {
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        long range = (long) most - least;
        int width = range <= 0 ? 0 : range < 1 << Byte.SIZE ? 1 : range < 1 << Character.SIZE ? 2 : 4;
        byte[] bytes = new byte[Math.multiplyExact(width, values.length)];
        // A distance may overflow an int, and adding it back overflows alike.
        for (int i = 0; width == 1 && i < values.length; i++) {
            bytes[i] = (byte) (values[i] - least);
        }
        for (int i = 0; width == 2 && i < values.length; i++) {
            CHARS.set(bytes, 2 * i, (char) (values[i] - least));
        }
        for (int i = 0; width == 4 && i < values.length; i++) {
            INTS.set(bytes, 4 * i, values[i] - least);
        }
        return new NarrowColumn(least, width, bytes);
    }

    int[] ints(int size) {
        int[] values = new int[size];
        for (int i = 0; i < size; i++) {
            values[i] = get(i);
        }
        return values;
    }

    double[] doubles(int size) {
        double[] values = new double[size];
        for (int i = 0; i < size; i++) {
            values[i] = get(i);
        }
        return values;
    }

    /** The JIT takes the tests of the width out of a loop. */
    private int get(int i) {
        if (width == 1) {
            return least + Byte.toUnsignedInt(bytes[i]);
        }
        if (width == 2) {
            return least + (char) CHARS.get(bytes, 2 * i);
        }
        return width == 0 ? least : least + (int) INTS.get(bytes, 4 * i);
    }
}
