package dev.riskset.engine.stage;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Result;
import java.util.List;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Something that a job can run: options in, tables out. */
public interface Analysis<S> extends Stage<S> {
    Option<List<String>> TABLES = Option.of("tables", ValueType.LIST, "the result tables wanted; default all");

    /**
     * How an analysis presents itself.
     *
     * @param name what users type
     * @param tables every table that it can make; a Transformer's {@code transform} gives the first
     */
    record About(String name, String summary, List<String> tables) {}

    About about();

    /** Whether it reads data. If not, its input only supplies the session. */
    default boolean needsInput() {
        return true;
    }

    /** Does the work. Callers use {@link #analyze}, which also applies {@code tables}. */
    Result compute(Dataset<Row> input, Scope scope);

    /** Runs the analysis. What it caches stays until the scope closes, which speeds up the tables used before then. */
    default Result analyze(Dataset<?> input, Scope scope) {
        checkTables();
        // Lazy tables read the options later, when the caller may have changed them.
        Analysis<?> frozen = (Analysis<?>) copy(ParamMap.empty());
        Result result = frozen.compute(input.toDF(), scope).madeBy(about().name(), frozen);
        find(TABLES).ifPresent(result::keepOnly);
        return result;
    }

    /** Refuses, before any work, a name in {@code tables} that the analysis does not know. */
    default void checkTables() {
        List<String> known = about().tables();
        for (String table : find(TABLES).orElse(List.of())) {
            InputException.check(
                    known.contains(table),
                    "tables: " + about().name() + " has no table '" + table + "'; " + Words.suggest(table, known));
        }
    }

    /** Runs the analysis, and leaves nothing cached. */
    default Result analyze(Dataset<?> input) {
        try (Scope scope = new Scope(input.sparkSession())) {
            return analyze(input, scope);
        }
    }

    default S setTables(String... names) {
        return with(TABLES, List.of(names));
    }
}
