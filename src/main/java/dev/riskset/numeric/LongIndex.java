package dev.riskset.numeric;

import dev.riskset.Internal;
import java.io.Serializable;

/** Numbers distinct longs 0, 1, 2, … in the order in which they are first seen, without boxing. */
@Internal
public final class LongIndex implements Serializable {
    private long[] keys = new long[16];
    /** Open addressing, at most a quarter full; holds a key's number plus one. */
    private int[] table = new int[64];

    private int size;

    /** The key's number, which is {@link #size()} less one if the key is new. */
    public int add(long key) {
        int mask = table.length - 1;
        for (int at = hash(key) & mask; ; at = (at + 1) & mask) {
            int number = table[at] - 1;
            if (number < 0) {
                return insert(key, at);
            }
            if (keys[number] == key) {
                return number;
            }
        }
    }

    /** The key that has this number. */
    public long key(int number) {
        return keys[number];
    }

    /** The count of distinct keys. */
    public int size() {
        return size;
    }

    private int insert(long key, int at) {
        keys[size++] = key;
        table[at] = size;
        if (size == keys.length) {
            long[] old = keys;
            keys = new long[2 * old.length];
            table = new int[4 * keys.length];
            size = 0;
            for (long known : old) {
                add(known);
            }
        }
        return size - 1;
    }

    /** A hash of some numbers, with one more number taken in. */
    public static long mix(long hash, double number) {
        long product = (hash ^ hash >>> 29 ^ Double.doubleToRawLongBits(number + 0.0)) * 0x9E3779B97F4A7C15L;
        return product ^ product >>> 32;
    }

    /** A hash in whose low bits every bit of the key counts. */
    public static int hash(long key) {
        return (int) (((key ^ key >>> 32) * 0x9E3779B97F4A7C15L) >>> 32);
    }
}
