package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.numeric.LongIndex;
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

    Factor select(int[] rows) {
        if (levels.length == 1) {
            return constant(levels[0], rows.length);
        }
        long[] picked = new long[rows.length];
        Arrays.setAll(picked, i -> codes[rows[i]]);
        return of(picked, code -> levels[(int) code]);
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
