package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Key;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;

/** Work on each group's own sums, such as a fit to one series. Executors do it if the groups are many. */
@Internal
public final class PerGroup {
    /** So many groups make one chunk, and fewer are not worth a Spark job. */
    private static final int BATCH = 64;

    private record Item<V>(Key key, V value) implements Serializable {}

    private record Batch<V>(List<Item<V>> items) implements Serializable {}

    private PerGroup() {}

    /** The result for each group. */
    public static <A extends Serializable, R extends Serializable> SortedMap<Key, R> map(
            SparkSession spark, Map<Key, A> groups, Fn.Two<Key, A, R> work) {
        boolean shortcuts = Settings.of(spark).allowsShortcuts();
        List<Batch<A>> batches = Iterators.toList(Iterators.map(
                Iterators.batches(
                        groups.entrySet().stream()
                                .map(group -> new Item<>(group.getKey(), group.getValue()))
                                .iterator(),
                        item -> 1,
                        shortcuts ? BATCH : Math.min(BATCH, 1 + groups.size() / 3)),
                Batch::new));
        Chunks<Batch<A>> chunks =
                batches.size() <= (shortcuts ? 1 : 0) ? new LocalChunks<>(batches) : UdafChunks.of(spark, batches);
        SortedMap<Key, R> results = new TreeMap<>();
        chunks.fold(
                        Bag<Item<R>>::new,
                        (done, batch) -> batch.items.forEach(
                                item -> done.add(new Item<>(item.key, work.apply(item.key, item.value)))))
                .items()
                .forEach(item -> results.put(item.key, item.value));
        return results;
    }
}
