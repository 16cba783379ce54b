package dev.riskset.engine;

import dev.riskset.Internal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.apache.commons.collections4.iterators.PeekingIterator;

/** Iterators that do their work as they are read, so that a partition is never held whole. */
@Internal
public final class Iterators {
    private Iterators() {}

    /** The items that {@code next} gives until it gives none. */
    public static <T> Iterator<T> generate(Supplier<Optional<T>> next) {
        return new Iterator<>() {
            private Optional<T> pending = Optional.empty();
            private boolean ended;

            @Override
            public boolean hasNext() {
                if (pending.isEmpty() && !ended) {
                    pending = next.get();
                    ended = pending.isEmpty();
                }
                return !ended;
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                T item = pending.orElseThrow();
                pending = Optional.empty();
                return item;
            }
        };
    }

    /** Each item mapped. */
    public static <T, U> Iterator<U> map(Iterator<T> items, Function<T, U> function) {
        return generate(() -> items.hasNext() ? Optional.of(function.apply(items.next())) : Optional.empty());
    }

    /** The items of each item. Unlike a stream's iterator, this does not buffer the inner ones. */
    public static <T, U> Iterator<U> flatMap(Iterator<T> items, Function<T, Iterator<U>> function) {
        return generate(new Supplier<>() {
            private Iterator<U> inner = Collections.emptyIterator();

            @Override
            public Optional<U> get() {
                while (!inner.hasNext() && items.hasNext()) {
                    inner = function.apply(items.next());
                }
                return inner.hasNext() ? Optional.of(inner.next()) : Optional.empty();
            }
        });
    }

    /** Consecutive items in lists, each ended as soon as its items' sizes reach {@code limit}. */
    public static <T> Iterator<List<T>> batches(Iterator<T> items, ToIntFunction<T> size, long limit) {
        return generate(() -> {
            List<T> batch = new ArrayList<>();
            for (long total = 0; total < limit && items.hasNext(); ) {
                T item = items.next();
                batch.add(item);
                total += size.applyAsInt(item);
            }
            return batch.isEmpty() ? Optional.empty() : Optional.of(batch);
        });
    }

    /** The runs of consecutive items with one key. Each must be read to its end before the next is asked for. */
    public static <T, K> Iterator<Map.Entry<K, Iterator<T>>> runs(Iterator<T> items, Function<T, K> key) {
        PeekingIterator<T> rest = new PeekingIterator<>(items);
        return generate(() -> Optional.ofNullable(rest.peek())
                .map(key)
                .map(own -> Map.entry(
                        own,
                        generate(() -> rest.hasNext() && key.apply(rest.peek()).equals(own)
                                ? Optional.of(rest.next())
                                : Optional.empty()))));
    }

    /** All that is left of an iterator. */
    public static <T> List<T> toList(Iterator<T> items) {
        List<T> list = new ArrayList<>();
        items.forEachRemaining(list::add);
        return list;
    }
}
