package dev.riskset.io.read;

import dev.riskset.Internal;
import dev.riskset.engine.pass.Bytes;
import dev.riskset.engine.pass.Scope;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Lets the steps of a job parse a file once, where that is slow: workbooks, Stata's and SAS's files, and text that one task must
 * read whole. Other text is cut from its bytes faster than Spark could cache it.
 */
@Internal
public final class Parses {
    /** Keeps nothing. */
    public static final Parses NONE = new Parses(null);

    private final @Nullable Scope scope;
    private final Map<ByteBuffer, Dataset<Row>> parsed = new HashMap<>();

    /** Keeps the cells for as long as a scope is open. */
    public Parses(@Nullable Scope scope) {
        this.scope = scope;
    }

    /** The cells of an earlier parse that went the same way, or else new ones. {@code way} is all that they depend on. */
    Dataset<Row> of(Serializable way, Supplier<Dataset<Row>> parse) {
        Scope keeper = scope;
        return keeper == null
                ? parse.get()
                : parsed.computeIfAbsent(ByteBuffer.wrap(Bytes.of(way)), first -> keeper.cache(parse.get()));
    }
}
