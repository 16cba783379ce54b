package dev.riskset.engine.pass;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Lets many fits share passes while each is written as plain sequential code. Every fit runs on a thread of its own and
 * waits when it wants a pass; once all are waiting, the last to arrive runs one Spark job for all of them.
 */
final class Lockstep {
    /** Bounds the threads, and the states that one pass carries. */
    private static final int WAVE = 256;

    private record Waiting(SharedPass.Request<?> request, CompletableFuture<SharedPass.Share<?>> answer) {}

    private final Chunks<Block> blocks;
    private final int by;
    private final int parts;
    private final List<Waiting> waiting = new ArrayList<>();
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

    /** No more fits compute at once than there are cores, since they would starve the JIT compiler. */
    private final Semaphore cores = new Semaphore(Runtime.getRuntime().availableProcessors());

    private volatile boolean interrupted;
    private int running = 1;

    /** {@code parts} is the size of a shuffle of these blocks. */
    Lockstep(Chunks<Block> blocks, int by, int parts) {
        this.blocks = blocks;
        this.by = by;
        this.parts = parts;
    }

    /** The passes over one group's rows. */
    Passes group(Key key, Fn.Zero<Sample> samples) {
        return new Passes() {
            @Override
            public Fn.Zero<Sample> samples() {
                return samples;
            }

            @Override
            public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Block> add) {
                return ask(new SharedPass.Request<>(key, null, zero, add));
            }

            @Override
            public <S extends Mergeable<S>> S foldByIdentifier(
                    Fn<Block, Block> emit, Fn.Zero<S> zero, Fn.Add<S, Block> add) {
                return ask(new SharedPass.Request<>(key, emit, zero, add));
            }

            @Override
            public <R> List<R> together(List<Supplier<R>> tasks) {
                return inWaves(WAVE, tasks);
            }
        };
    }

    /** Runs tasks, so many at a time. */
    <R> List<R> inWaves(int size, List<Supplier<R>> tasks) {
        List<R> results = new ArrayList<>();
        for (int from = 0; from < tasks.size(); from += size) {
            results.addAll(wave(tasks.subList(from, Math.min(from + size, tasks.size()))));
        }
        return results;
    }

    private <R> List<R> wave(List<Supplier<R>> tasks) {
        if (tasks.size() == 1 || blocks.isLocal()) {
            return tasks.stream().map(Supplier::get).toList();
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
                        this::startThread))
                .toList();
        await(CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> true));
        return futures.stream().map(this::await).toList();
    }

    private <S extends Mergeable<S>> S ask(SharedPass.Request<S> request) {
        Waiting wait = new Waiting(request, new CompletableFuture<>());
        synchronized (this) {
            waiting.add(wait);
            changeRunning(-1);
        }
        return await(wait.answer).<S>as().state();
    }

    private synchronized void changeRunning(int change) {
        running += change;
        if (running > 0) {
            return;
        }
        // Shuffles wait until nobody wants a plain pass, so that as many as possible share one.
        List<Waiting> plain =
                waiting.stream().filter(wait -> wait.request.emit() == null).toList();
        List<Waiting> batch = plain.isEmpty() ? List.copyOf(waiting) : plain;
        waiting.removeAll(batch);
        running = batch.size();
        try {
            if (interrupted) {
                throw new CancellationException("the fit was interrupted");
            }
            List<SharedPass.Share<?>> shares = SharedPass.run(
                    blocks,
                    by,
                    parts,
                    batch.stream().<SharedPass.Request<?>>map(Waiting::request).toList());
            IntStream.range(0, batch.size()).forEach(i -> batch.get(i).answer.complete(shares.get(i)));
        } catch (Throwable failure) {
            batch.forEach(wait -> wait.answer.completeExceptionally(failure));
        }
    }

    private void startThread(Runnable task) {
        // A new thread inherits the caller's Spark job group and class loader, as a pooled one would not.
        Thread thread = new Thread(
                () -> {
                    cores.acquireUninterruptibly();
                    try {
                        task.run();
                    } finally {
                        cores.release();
                        threads.remove(Thread.currentThread());
                    }
                },
                "riskset-fit");
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    /** If interrupted, it ends all the fits and waits for them, so that none runs on or caches anything behind the caller's back. */
    private <R> R await(CompletableFuture<R> future) {
        boolean hasCore = threads.contains(Thread.currentThread());
        if (hasCore) {
            cores.release();
        }
        try {
            return future.get();
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause
                    ? cause
                    : new CompletionException(failure.getCause());
        } catch (InterruptedException stop) {
            if (!interrupted) {
                interrupted = true;
                threads.forEach(Thread::interrupt);
            }
            future.exceptionally(failure -> null).join();
            Thread.currentThread().interrupt();
            throw new CompletionException("the fit was interrupted", stop);
        } finally {
            if (hasCore) {
                cores.acquireUninterruptibly();
            }
        }
    }
}
