package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * A categorical column of one block: a code per row into distinct levels, all of which occur. Each block has its own
 * levels, so that packing needs no earlier pass to find them.
 */
@Internal
public record Factor(int[] codes, Key[] levels) implements Serializable {
    /** One level in every row. */
    public static Factor constant(Key level, int rows) {
        return new Factor(new int[rows], rows == 0 ? new Key[0] : new Key[] {level});
    }

    /** A factor with a level per distinct long; {@code level} is asked once for each. */
    public static Factor of(long[] values, LongFunction<Key> level) {
        LongIndex index = new LongIndex();
        int[] codes = new int[values.length];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = index.add(values[i]);
        }
        Key[] levels = new Key[index.size()];
        Arrays.setAll(levels, code -> level.apply(index.key(code)));
        return new Factor(codes, levels);
    }

    /** A factor with a level per distinct number. */
    public static Factor ofNumbers(double[] values) {
        long[] bits = new long[values.length];
        Arrays.setAll(bits, i -> Double.doubleToLongBits(values[i] + 0.0));
        return of(bits, value -> new Key(Key.level(Double.longBitsToDouble(value))));
    }

    /** The level of a row. */
    public Key at(int row) {
        return levels[codes[row]];
    }

    /** A number for each level, to be indexed by code. */
    public int[] lookUp(ToIntFunction<Key> number) {
        return Arrays.stream(levels).mapToInt(number).toArray();
    }

    /** The place of each level among the sorted ones. */
    public int[] ranks() {
        int[] order = IntStream.range(0, levels.length)
                .boxed()
                .sorted(Comparator.comparing(code -> levels[code]))
                .mapToInt(code -> code)
                .toArray();
        int[] ranks = new int[order.length];
        IntStream.range(0, order.length).forEach(rank -> ranks[order[rank]] = rank);
        return ranks;
    }

    /** The number of rows at each level. */
    public int[] counts() {
        int[] counts = new int[levels.length];
        for (int code : codes) {
            counts[code]++;
        }
        return counts;
    }

    /** The combinations of these levels with those of another factor over the same rows. */
    public Factor cross(Factor other) {
        long[] pairs = new long[codes.length];
        Arrays.setAll(pairs, i -> (long) codes[i] << 32 | other.codes[i]);
        return of(pairs, pair -> levels[(int) (pair >> 32)].concat(other.levels[(int) pair]));
    }

    Factor withSharedLevels() {
        Key[] shared = new Key[levels.length];
        Arrays.setAll(shared, code -> levels[code].shared());
        return new Factor(codes, shared);
    }

    Factor select(int[] rows) {
        if (levels.length == 1) {
            return constant(levels[0], rows.length);
        }
        int[] picked = Vectors.select(codes, rows);
        // A scratch array for millions of levels would cost more than a few rows do.
        return levels.length > 8L * rows.length
                ? of(Arrays.stream(picked).asLongStream().toArray(), code -> levels[(int) code])
                : renumbered(picked, levels, new int[levels.length]);
    }

    /**
     * A factor of only those levels that some codes use, in the order in which they first do. It takes the codes over.
     *
     * @param scratch a zero for each level, before and after
     */
    static Factor renumbered(int[] codes, Key[] levels, int[] scratch) {
        int[] used = new int[Math.min(codes.length, levels.length)];
        int count = 0;
        for (int i = 0; i < codes.length; i++) {
            int old = codes[i];
            if (scratch[old] == 0) {
                used[count] = old;
                scratch[old] = ++count;
            }
            codes[i] = scratch[old] - 1;
        }
        Key[] own = new Key[count];
        for (int code = 0; code < count; code++) {
            own[code] = levels[used[code]];
            scratch[used[code]] = 0;
        }
        return new Factor(codes, own);
    }

    static Factor concat(List<Factor> parts) {
        Map<Key, Integer> levels = new LinkedHashMap<>();
        int[] codes = new int[parts.stream().mapToInt(part -> part.codes.length).sum()];
        int row = 0;
        for (Factor part : parts) {
            int[] renumbered = part.lookUp(level -> levels.computeIfAbsent(level, unseen -> levels.size()));
            for (int code : part.codes) {
                codes[row++] = renumbered[code];
            }
        }
        return new Factor(codes, levels.keySet().toArray(Key[]::new));
    }
}
