package dev.riskset.engine;

import dev.riskset.Internal;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** What the JDK lacks for maps. */
@Internal
public final class Maps {
    private Maps() {}

    /** A copy of a map with a function applied to each value, sorted by key. */
    public static <K, V, W> SortedMap<K, W> mapValues(Map<K, V> map, Function<V, W> function) {
        SortedMap<K, W> mapped = new TreeMap<>();
        map.forEach((key, value) -> mapped.put(key, function.apply(value)));
        return mapped;
    }
}
