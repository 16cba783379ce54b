package dev.riskset.engine.rdd;

import dev.riskset.Internal;
import java.util.function.Supplier;
import org.apache.spark.sql.internal.SQLConf;

/** Spark's strict mode, in which a division by 0 fails a query where a job takes it for a missing value. */
@Internal
public final class AnsiMode {
    private AnsiMode() {}

    /** Does work with it off in this thread alone. Expressions keep the mode in which they were made. */
    public static <R> R without(Supplier<R> work) {
        SQLConf lenient = SQLConf.get().clone();
        lenient.setConfString("spark.sql.ansi.enabled", "false");
        return SQLConf.withExistingConf(lenient, work::get);
    }
}
