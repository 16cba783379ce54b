package dev.riskset.engine.pass;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Lets many fits share passes while each is written as plain sequential code. Every fit runs on a thread of its own and
 * waits when it wants a pass; once all are waiting, the last to arrive runs one Spark job for all of them.
 */
final class Lockstep {
    /** Bounds the threads, and the states that one pass carries. */
    private static final int WAVE = 256;

    private final Chunks<Block> blocks;
    private final int by;

    private final List<Request<?>> requests = new ArrayList<>();
    private int running = 1;

    Lockstep(Chunks<Block> blocks, int by) {
        this.blocks = blocks;
        this.by = by;
    }

    /** The passes over one group's rows. */
    Passes group(Key key) {
        return new Passes() {
            @Override
            public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Block> add) {
                Request<S> request = new Request<>(key, zero, add);
                submit(request);
                return await(request.answer);
            }

            @Override
            public <R> List<R> together(List<Supplier<R>> tasks) {
                return Lockstep.this.together(tasks);
            }
        };
    }

    <R> List<R> together(List<Supplier<R>> tasks) {
        List<R> results = new ArrayList<>();
        for (int from = 0; from < tasks.size(); from += WAVE) {
            results.addAll(wave(tasks.subList(from, Math.min(from + WAVE, tasks.size()))));
        }
        return results;
    }

    private <R> List<R> wave(List<Supplier<R>> tasks) {
        if (tasks.size() == 1) {
            return List.of(tasks.get(0).get());
        }
        // The tasks take the caller's place among the running, and the last to finish hands it back.
        changeRunning(tasks.size() - 1);
        AtomicInteger unfinished = new AtomicInteger(tasks.size());
        List<CompletableFuture<R>> futures = tasks.stream()
                .map(task -> CompletableFuture.supplyAsync(
                        () -> {
                            try {
                                return task.get();
                            } finally {
                                changeRunning(unfinished.decrementAndGet() > 0 ? -1 : 0);
                            }
                        },
                        Lockstep::startThread))
                .toList();
        await(CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> true));
        return futures.stream().map(Lockstep::await).toList();
    }

    private synchronized void submit(Request<?> request) {
        requests.add(request);
        changeRunning(-1);
    }

    private synchronized void changeRunning(int change) {
        running += change;
        if (running > 0) {
            return;
        }
        List<Request<?>> batch = List.copyOf(requests);
        requests.clear();
        running = batch.size();
        try {
            List<Share<?>> shares = pass(blocks, by, batch).shares;
            IntStream.range(0, batch.size()).forEach(i -> batch.get(i).answerWith(shares.get(i)));
        } catch (Throwable failure) {
            batch.forEach(request -> request.answer.completeExceptionally(failure));
        }
    }

    private static Shares pass(Chunks<Block> blocks, int by, List<Request<?>> batch) {
        Map<Key, List<Integer>> askers =
                IntStream.range(0, batch.size()).boxed().collect(Collectors.groupingBy(i -> batch.get(i).key));
        return blocks.fold(
                () -> new Shares(batch.stream().<Share<?>>map(Request::start).toList()),
                (state, block) -> block.split(block.factor(by))
                        .forEach((key, rows) -> askers.getOrDefault(key, List.of())
                                .forEach(i -> batch.get(i).addTo(state.shares.get(i), rows))));
    }

    private static void startThread(Runnable task) {
        // A new thread inherits the caller's Spark job group and class loader, as a pooled one would not.
        Thread thread = new Thread(task, "riskset-fit");
        thread.setDaemon(true);
        thread.start();
    }

    private static <R> R await(CompletableFuture<R> future) {
        try {
            return future.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    private static final class Request<S extends Mergeable<S>> implements Serializable {
        private final Key key;
        private final Fn.Zero<S> zero;
        private final Fn.Add<S, Block> add;
        private final transient CompletableFuture<S> answer = new CompletableFuture<>();

        Request(Key key, Fn.Zero<S> zero, Fn.Add<S, Block> add) {
            this.key = key;
            this.zero = zero;
            this.add = add;
        }

        Share<S> start() {
            return new Share<>(zero.get());
        }

        void addTo(Share<?> share, Block rows) {
            add.accept(share.<S>as().state, rows);
        }

        void answerWith(Share<?> share) {
            answer.complete(share.<S>as().state);
        }
    }

    /** One request's state in a shared pass. */
    private record Share<S extends Mergeable<S>>(S state) implements Serializable {
        @SuppressWarnings("unchecked") // share i always belongs to request i
        <T extends Mergeable<T>> Share<T> as() {
            return (Share<T>) this;
        }

        void merge(Share<?> later) {
            state.merge(later.<S>as().state);
        }
    }

    private record Shares(List<Share<?>> shares) implements Mergeable<Shares> {
        @Override
        public void merge(Shares later) {
            IntStream.range(0, shares.size()).forEach(i -> shares.get(i).merge(later.shares.get(i)));
        }
    }
}
