package dev.riskset.engine.stage;

import dev.riskset.Internal;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Result;
import java.util.List;
import org.apache.spark.sql.Dataset;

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

    /** Its name, its purpose and its tables. */
    About about();

    /** Its plots, and how its tables are printed and reported. */
    @Internal
    default Presentation presentation() {
        return new Presentation();
    }

    /** Whether it reads data. If not, its input only supplies the session. */
    @Internal
    default boolean needsInput() {
        return true;
    }

    /** Runs the analysis. What it caches stays until the scope closes, which speeds up the tables used before then. */
    Result analyze(Dataset<?> input, Scope scope);

    /** Runs the analysis, and leaves nothing cached. */
    default Result analyze(Dataset<?> input) {
        try (Scope scope = new Scope(input.sparkSession())) {
            return analyze(input, scope);
        }
    }

    /** Sets {@link #TABLES}: the result tables wanted; default all. */
    default S setTables(String... names) {
        return with(TABLES, List.of(names));
    }
}
