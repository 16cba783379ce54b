package dev.riskset.engine.stage;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Result;
import java.util.List;
import java.util.function.Supplier;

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

    /** Does the work. A refusal would take the warnings with it, so it repeats those that may be its cause. */
    static <R> R explaining(Scope scope, Supplier<R> work) {
        scope.doubts().clear();
        try {
            return work.get();
        } catch (InputException mistake) {
            throw scope.doubts().isEmpty()
                    ? mistake
                    : new InputException(
                            mistake.getMessage() + ". Note that " + String.join("; and ", scope.doubts()), mistake);
        }
    }

    /** The result with its maker on record, and only the tables that were asked for. */
    static Result finish(Result result, Analysis<?> analysis) {
        analysis.find(Analysis.TABLES).ifPresent(result::keepOnly);
        if ("strict".equals(analysis.givenOptions().get("disclosure"))) {
            result.beDiscreet();
        }
        return result.madeBy(analysis.about().name(), analysis);
    }
}
