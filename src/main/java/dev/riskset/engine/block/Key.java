package dev.riskset.engine.block;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.text.TextStyle;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * A combination of levels, such as a {@code by} group. Each value is a Long (any whole number), Double, Boolean, String,
 * or null for missing. Numbers sort as numbers and before text, text by code point, missing last. Levels that the
 * option {@code order} ranks sort by their rank, which plays no part in equality.
 */
@Internal
public final class Key implements Comparable<Key>, Serializable {
    /** The one group of an ungrouped analysis. */
    public static final Key ALL = new Key();

    private static final Comparator<@Nullable Object> BY_VALUE = Comparator.nullsLast(Key::compareValues);
    private static final int UNLISTED = Integer.MAX_VALUE;

    /** Recent keys by their hash. A race can only lose one, since keys are immutable. */
    private static final @Nullable Key[] RECENT = new Key[1 << 16];

    private final @Nullable Object[] values;
    private final int hash;

    /** One for each value; null if no value has a rank. */
    private final int @Nullable [] ranks;

    public Key(@Nullable Object... values) {
        this(values, null);
    }

    private Key(@Nullable Object[] values, int @Nullable [] ranks) {
        this.ranks = ranks;
        this.values = values;
        this.hash = Arrays.hashCode(values);
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    private static Key restore(List<@Nullable Object> values) {
        return new Key(values.stream()
                .map(value -> value instanceof Integer whole ? (Object) whole.longValue() : value)
                .map(value -> value instanceof String text ? Words.normal(text) : value)
                .toArray());
    }

    @JsonValue
    private List<@Nullable Object> stored() {
        return Arrays.asList(values);
    }

    /** A number as keys hold it. */
    public static @Nullable Object level(double x) {
        if (Double.isNaN(x)) {
            return null;
        }
        return x == Math.rint(x) && Math.abs(x) < 1e18 ? (Object) (long) x : (Object) x;
    }

    /** This single level with its place in a list. One that the list lacks comes after those in it. */
    public Key rankedIn(List<String> order) {
        int place = IntStream.range(0, order.size())
                .filter(k -> is(order.get(k)))
                .findFirst()
                .orElse(UNLISTED);
        return new Key(values, new int[] {place});
    }

    /** An equal key that other blocks hold already, if there is one at hand. Many levels would else outweigh the rows. */
    Key shared() {
        if (ranks != null) {
            return this;
        }
        int place = (hash ^ hash >>> 16) & (RECENT.length - 1);
        Key recent = RECENT[place];
        if (recent != null && equals(recent)) {
            return recent;
        }
        RECENT[place] = this;
        return this;
    }

    /** Levels for a stream of objects. Whole numbers go as one array, where each key would be three objects. */
    static Serializable compact(Key[] levels) {
        return Stream.of(levels).allMatch(key -> key.ranks == null && key.size() == 1 && key.get(0) instanceof Long)
                ? Stream.of(levels)
                        .mapToLong(key -> (Long) requireNonNull(key.get(0)))
                        .toArray()
                : levels;
    }

    /** Undoes {@link #compact}. */
    static Key[] expand(Object compact) {
        return compact instanceof long[] wholes
                ? Arrays.stream(wholes)
                        .mapToObj(whole -> new Key(whole).shared())
                        .toArray(Key[]::new)
                : (Key[]) compact;
    }

    /** Whether a list gave this single level its place. */
    public boolean isRanked() {
        return ranks != null && ranks[0] != UNLISTED;
    }

    private int[] ranksOrUnlisted() {
        return ranks == null
                ? IntStream.generate(() -> UNLISTED).limit(values.length).toArray()
                : ranks;
    }

    public int size() {
        return values.length;
    }

    public @Nullable Object get(int index) {
        return values[index];
    }

    /** The values from {@code from} up to but without {@code to}. */
    public Key slice(int from, int to) {
        return from == 0 && to == values.length
                ? this
                : new Key(
                        Arrays.copyOfRange(values, from, to),
                        ranks == null ? null : Arrays.copyOfRange(ranks, from, to));
    }

    /** These values, then those. */
    public Key concat(Key other) {
        Object[] both = Arrays.copyOf(values, values.length + other.values.length, Object[].class);
        System.arraycopy(other.values, 0, both, values.length, other.values.length);
        return new Key(
                both,
                ranks == null && other.ranks == null
                        ? null
                        : ArrayUtils.addAll(ranksOrUnlisted(), other.ranksOrUnlisted()));
    }

    /** The values as users write them. Levels from two inputs match if these do, whatever the columns' types. */
    public List<String> labels() {
        return Arrays.stream(values).map(Words::value).toList();
    }

    /** Whether this is the single level that a user wrote so. 1.0 is the number 1, but 01 is a code of its own. */
    public boolean is(String text) {
        Object value = values[0];
        return toString().equals(Words.normal(text))
                || (value instanceof Boolean && toString().equalsIgnoreCase(text))
                || (value instanceof Number
                        && value.equals(
                                TextStyle.PLAIN.as(TextStyle.Kind.NUMBER).level(text)));
    }

    @Override
    public int compareTo(Key other) {
        for (int j = 0; j < Math.min(values.length, other.values.length); j++) {
            int byRank = ranks == null || other.ranks == null ? 0 : Integer.compare(ranks[j], other.ranks[j]);
            int order = byRank != 0 ? byRank : BY_VALUE.compare(values[j], other.values[j]);
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(values.length, other.values.length);
    }

    private static int compareValues(Object a, Object b) {
        if (a instanceof Long x && b instanceof Long y) {
            return Long.compare(x, y);
        }
        if (a instanceof Number x && b instanceof Number y) {
            return Double.compare(x.doubleValue(), y.doubleValue());
        }
        if (a instanceof Number || b instanceof Number) {
            return a instanceof Number ? -1 : 1;
        }
        return compareCodePoints(a.toString(), b.toString());
    }

    private static int compareCodePoints(String a, String b) {
        for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return Integer.compare(a.length(), b.length());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Key key && hash == key.hash && Arrays.equals(values, key.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return String.join(", ", labels());
    }
}
