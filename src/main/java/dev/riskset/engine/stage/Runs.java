package dev.riskset.engine.stage;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Result;
import java.util.List;

/** What comes before and after the work of every analysis. */
final class Runs {
    private Runs() {}

    /** Refuses, before any work, a name in {@code tables} that the analysis does not know. */
    static void checkTables(Analysis<?> analysis) {
        List<String> known = analysis.about().tables();
        for (String table : analysis.find(Analysis.TABLES).orElse(List.of())) {
            InputException.check(
                    known.contains(table),
                    "tables: " + analysis.about().name() + " has no table '" + table + "'; "
                            + Words.suggest(table, known));
        }
    }

    /** The result with its maker on record, and only the tables that were asked for. */
    static Result finish(Result result, Analysis<?> analysis) {
        analysis.find(Analysis.TABLES).ifPresent(result::keepOnly);
        return result.madeBy(analysis.about().name(), analysis);
    }
}
