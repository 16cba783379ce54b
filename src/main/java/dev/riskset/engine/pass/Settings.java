package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.numeric.Kernel;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;

/**
 * The Spark settings that steer Riskset.
 *
 * @param cache whether packed blocks are kept between passes; without, every pass reads the input again
 */
@Internal
public record Settings(Execution execution, boolean cache, KernelChoice kernel) implements Serializable {
    /** How passes run. */
    public enum Execution {
        /** In the driver if the data are small, else over an RDD if Spark allows one, else as a UDAF. */
        AUTO,
        UDAF,
        RDD
    }

    /** Which {@link Kernel} is used. */
    public enum KernelChoice {
        AUTO,
        /** Gives the same digits on every run. */
        SCALAR;

        /** Until the JIT has compiled it, the Vector API is far slower than plain loops. */
        private static final long WORTH_WARMING_UP = 200_000;

        /** The kernel for work on so many rows, in the JVM that asks. */
        public Kernel forRows(long rows) {
            return this == AUTO && rows >= WORTH_WARMING_UP ? Kernel.fastest() : Kernel.scalar();
        }
    }

    private static final Option<Execution> EXECUTION =
            Option.choice("spark.riskset.execution", Execution.AUTO, "how passes run");
    private static final Option<Boolean> CACHE =
            Option.flag("spark.riskset.cache", "keep blocks between passes").orElse(true);
    private static final Option<KernelChoice> KERNEL =
            Option.choice("spark.riskset.kernel", KernelChoice.AUTO, "which kernel runs");

    /** The settings of a session as they stand. */
    public static Settings of(SparkSession spark) {
        return new Settings(read(spark, EXECUTION), read(spark, CACHE), read(spark, KERNEL));
    }

    /** The values as they are set, by the settings' names. */
    public Map<String, Object> byName() {
        return new TreeMap<>(Map.of(
                EXECUTION.name(), Words.label(execution), CACHE.name(), cache, KERNEL.name(), Words.label(kernel)));
    }

    /** Whether small data may take shortcuts. If not, they run the code of large cohorts, over several partitions. */
    public boolean allowsShortcuts() {
        return execution == Execution.AUTO;
    }

    private static <T> T read(SparkSession spark, Option<T> setting) {
        String value;
        try {
            value = spark.conf()
                    .get(setting.name(), setting.type().show(setting.fallback().orElseThrow()));
        } catch (Exception hidden) {
            // Serverless compute shows only the settings that it knows, and Scala does not declare the exception.
            return setting.fallback().orElseThrow();
        }
        return setting.parse(OptionText.of(value));
    }
}
