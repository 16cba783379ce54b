package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Both;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Chunks made from an input that must be the same in every pass. Spark reads an input anew whenever it is not cached, as for a
 * lazy table, and a file may have been added by then.
 *
 * <p>Each partition of the input ends in a {@link Receipt}, which travels behind the chunks through every step. A fold adds the
 * receipts up in the driver, and a shuffle in its first part. Either compares the total with that of the first fold.
 */
@Internal
public final class SteadyChunks<T extends Serializable> implements Chunks<T> {
    private final Chunks<Serializable> items;
    private final Ledger ledger;

    /** Whether the receipts have been brought together and compared on the way here. */
    private final boolean shuffled;

    /** Tasks get a copy as it stands when their job starts. */
    private static final class Ledger implements Serializable {
        private @Nullable Receipt first;

        synchronized void enter(Receipt total) {
            if (first == null) {
                first = total;
            }
            first.require(total);
        }
    }

    private SteadyChunks(Chunks<Serializable> items, Ledger ledger, boolean shuffled) {
        this.items = items;
        this.ledger = ledger;
        this.shuffled = shuffled;
    }

    /** From partitions that {@link #receipted} has made. */
    public static Chunks<Block> of(Chunks<Serializable> receipted) {
        return new SteadyChunks<>(receipted, new Ledger(), false);
    }

    /** A partition's blocks and then their receipt, which leaves out the slots that number the rows. */
    public static Iterator<Serializable> receipted(Iterator<Block> blocks, Set<Integer> skipped) {
        Receipt receipt = new Receipt();
        return followed(
                Iterators.map(blocks, block -> {
                    receipt.add(block, skipped);
                    return block;
                }),
                () -> List.of(receipt));
    }

    @Override
    public <U extends Serializable> Chunks<U> mapPartitions(Fn<Iterator<T>, Iterator<U>> function) {
        return new SteadyChunks<>(
                items.mapPartitions(partition -> {
                    List<Receipt> receipts = new ArrayList<>();
                    Iterator<T> chunks = chunks(partition, receipts::add);
                    return followed(function.apply(chunks), () -> {
                        chunks.forEachRemaining(unread -> {});
                        return receipts;
                    });
                }),
                ledger,
                shuffled);
    }

    @Override
    public <U extends Serializable> Chunks<U> exchange(
            int parts, Fn<T, Integer> part, Fn<List<T>, Iterator<U>> reduce) {
        Ledger own = ledger;
        return new SteadyChunks<>(
                items.exchange(parts, item -> item instanceof Receipt ? 0 : part.apply(chunk(item)), arrivals -> {
                    List<Receipt> receipts = new ArrayList<>();
                    List<T> chunks = Iterators.toList(chunks(arrivals.iterator(), receipts::add));
                    Optional<Receipt> total = Optional.of(receipts)
                            .filter(some -> !some.isEmpty())
                            .map(some -> Folds.merge(some.iterator(), Receipt::new));
                    total.ifPresent(own::enter);
                    return followed(
                            chunks.isEmpty() ? Collections.emptyIterator() : reduce.apply(chunks),
                            () -> total.stream().toList());
                }),
                ledger,
                true);
    }

    @Override
    public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, T> add) {
        Both<Receipt, S> both = items.fold(() -> new Both<>(new Receipt(), zero.get()), (state, item) -> {
            if (item instanceof Receipt receipt) {
                state.first().merge(receipt);
            } else {
                add.accept(state.second(), chunk(item));
            }
        });
        ledger.enter(both.first());
        return both.second();
    }

    @Override
    public Runnable cache() {
        return items.cache();
    }

    /** No task sees all receipts unless there was a shuffle, so else an empty first partition does nothing but compare them. */
    @Override
    public Dataset<Row> toRows(SparkSession spark, StructType schema, Fn<T, Iterator<Row>> rows) {
        Dataset<Row> made = items.toRows(
                spark, schema, item -> item instanceof Receipt ? Collections.emptyIterator() : rows.apply(chunk(item)));
        return shuffled
                ? made
                : this.<T>mapPartitions(chunks -> Collections.emptyIterator())
                        .<T>exchange(1, chunk -> 0, List::iterator)
                        .toRows(spark, schema, rows)
                        .union(made);
    }

    private static <T> Iterator<T> chunks(Iterator<Serializable> items, Consumer<Receipt> receipts) {
        return Iterators.generate(() -> {
            while (items.hasNext()) {
                Serializable item = items.next();
                if (!(item instanceof Receipt receipt)) {
                    return Optional.of(chunk(item));
                }
                receipts.accept(receipt);
            }
            return Optional.empty();
        });
    }

    private static Iterator<Serializable> followed(
            Iterator<? extends Serializable> chunks, Supplier<List<Receipt>> receipts) {
        Supplier<Iterator<Receipt>> last = Lazy.once(() -> receipts.get().iterator());
        return Iterators.generate(() -> chunks.hasNext()
                ? Optional.of(chunks.next())
                : last.get().hasNext() ? Optional.of(last.get().next()) : Optional.empty());
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // every item that is no receipt is a chunk
    private static <T> T chunk(Serializable item) {
        return (T) item;
    }
}
