package dev.riskset.benchmark;

import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Result;
import dev.riskset.evaluation.Validate;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The scores and the calibration of predicted risks, against a bare scan. */
final class ValidationContests {
    private ValidationContests() {}

    static void run(Arena arena) {
        Supplier<Dataset<Row>> trial = Cohorts.trial(arena, arena.rows());
        var scan = arena.time("bare scan", () -> Cohorts.scan(trial.get(), Cohorts.withCovariates("time", "event")));
        arena.ratio(arena.time("validate, times in days", () -> allTables(arena, trial.get(), "days", 1826)), scan);
        arena.ratio(arena.time("validate, distinct times", () -> allTables(arena, trial.get(), "time", 5)), scan);
    }

    private static boolean allTables(Arena arena, Dataset<Row> data, String time, double horizon) {
        Validate validate = new Validate()
                .setTimeCol(time)
                .setEventCol("event")
                .setRiskCols("1 / (1 + exp(0.4 * (x10 - x1)))")
                .setTimes(horizon);
        try (Scope scope = new Scope(arena.spark())) {
            Result result = validate.analyze(data, scope);
            return result.tableNames().stream().allMatch(name -> Arena.drain(result.table(name)));
        }
    }
}
