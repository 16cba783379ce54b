package dev.riskset.engine.pass;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.MergeableList;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves the folds that several fits ask for with one Spark job. */
final class SharedPass {
    private static final long BATCH_ROWS = 1 << 17;

    /** Up to 16 tasks send the driver their states, so large ones are spread over several jobs. */
    private static final long JOB_BYTES = 1 << 24;

    /** A fold over one group's rows or, with {@code emit}, over what that makes of them. */
    record Request<S extends Mergeable<S>>(
            Key group, @Nullable Fn<Block, Block> emit, Fn.Zero<S> zero, Fn.Add<S, Block> add) implements Serializable {
        private Share<S> start() {
            return new Share<>(zero.get());
        }

        private void addTo(Share<?> share, Block rows) {
            add.accept(share.<S>as().state, rows);
        }
    }

    /** One request's state. */
    record Share<S extends Mergeable<S>>(S state) implements Mergeable<Share<?>> {
        @SuppressWarnings("unchecked") // share i always belongs to request i
        <T extends Mergeable<T>> Share<T> as() {
            return (Share<T>) this;
        }

        @Override
        public void merge(Share<?> later) {
            state.merge(later.<S>as().state);
        }
    }

    private record Parcel(int request, int part, Block rows) implements Serializable {}

    private SharedPass() {}

    /** The states of requests that all have an {@code emit}, or all have none. {@code parts} is the size of a shuffle. */
    static List<Share<?>> run(Chunks<Block> blocks, int by, int parts, List<Request<?>> requests) {
        if (requests.size() == 1) {
            return inOneJob(blocks, by, parts, requests);
        }
        return Iterators.toList(Iterators.flatMap(
                Iterators.batches(requests.iterator(), request -> Bytes.of(request.start()).length, JOB_BYTES),
                batch -> inOneJob(blocks, by, parts, batch).iterator()));
    }

    private static List<Share<?>> inOneJob(Chunks<Block> blocks, int by, int parts, List<Request<?>> requests) {
        Map<Key, List<Integer>> askers =
                IntStream.range(0, requests.size()).boxed().collect(Collectors.groupingBy(i -> requests.get(i).group));
        Fn<Block, List<Parcel>> asked = block -> block.split(block.factor(by)).entrySet().stream()
                .flatMap(group -> askers.getOrDefault(group.getKey(), List.of()).stream()
                        .map(i -> new Parcel(i, 0, group.getValue())))
                .toList();
        Fn.Zero<MergeableList<Share<?>>> zero = () -> new MergeableList<>(
                requests.stream().<Share<?>>map(Request::start).toList());
        Fn.Add<MergeableList<Share<?>>, Parcel> add = (state, parcel) ->
                requests.get(parcel.request).addTo(state.parts().get(parcel.request), parcel.rows);
        if (requests.get(0).emit == null) {
            return blocks.fold(zero, (state, block) -> asked.apply(block).forEach(parcel -> add.accept(state, parcel)))
                    .parts();
        }
        return blocks.mapPartitions(partition -> {
                    Iterator<Parcel> emitted = Iterators.map(
                            Iterators.flatMap(
                                    partition, block -> asked.apply(block).iterator()),
                            parcel -> new Parcel(
                                    parcel.request,
                                    0,
                                    requireNonNull(requests.get(parcel.request).emit)
                                            .apply(parcel.rows)));
                    return Iterators.flatMap(
                            Iterators.batches(emitted, parcel -> parcel.rows.size(), BATCH_ROWS),
                            batch -> joined(batch)
                                    .flatMap(parcel -> dealt(parcel, parts))
                                    .iterator());
                })
                .exchange(parts, Parcel::part, arrivals -> joined(arrivals).iterator())
                .fold(zero, add)
                .parts();
    }

    private static Stream<Parcel> joined(List<Parcel> parcels) {
        return parcels.stream()
                .collect(Collectors.groupingBy(
                        Parcel::request, TreeMap::new, Collectors.mapping(Parcel::rows, Collectors.toList())))
                .entrySet()
                .stream()
                .map(request -> new Parcel(request.getKey(), 0, Block.concat(request.getValue())));
    }

    private static Stream<Parcel> dealt(Parcel parcel, int parts) {
        return Colocation.split(parcel.rows, Colocation.hashed(parcel.rows.numbers(0), parts)).entrySet().stream()
                .map(part -> new Parcel(parcel.request, part.getKey(), part.getValue()));
    }
}
