package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.slf4j.LoggerFactory;

/** The life of cached data: what is cached in a scope is released when it closes, also after a failure. */
public final class Scope implements AutoCloseable {
    private final Settings settings;
    private boolean closed;
    private final Deque<Runnable> releases = new ArrayDeque<>();

    /** What the present analysis has found doubtful in its input, which may explain why it fails. */
    private final List<String> doubts = new ArrayList<>();

    public Scope(SparkSession spark) {
        this(Settings.of(spark));
    }

    @Internal
    public Scope(Settings settings) {
        this.settings = settings;
    }

    @Internal
    public Settings settings() {
        return settings;
    }

    /** Caches chunks, if the settings allow and the scope is still open. They stay usable after the scope, at the cost of being computed again. */
    @Internal
    public <T extends Serializable> Chunks<T> cache(Chunks<T> chunks) {
        keep(chunks::cache);
        return chunks;
    }

    /** The same for a DataFrame. */
    @Internal
    public Dataset<Row> cache(Dataset<Row> rows) {
        keep(() -> {
            rows.persist();
            return rows::unpersist;
        });
        return rows;
    }

    /** {@code cache} gives the action that undoes it. */
    private void keep(Supplier<Runnable> cache) {
        if (settings.cache() && !closed) {
            try {
                releases.push(cache.get());
            } catch (Exception refused) {
                // As on serverless compute, with an exception that Scala does not declare.
                LoggerFactory.getLogger(Scope.class).info("going on without a cache: {}", Words.firstLine(refused));
            }
        }
    }

    @Internal
    public List<String> doubts() {
        return doubts;
    }

    @Override
    public void close() {
        closed = true;
        // Spark would refuse to release anything for a thread that is interrupted.
        boolean interrupted = Thread.interrupted();
        try {
            while (!releases.isEmpty()) {
                releases.pop().run();
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
