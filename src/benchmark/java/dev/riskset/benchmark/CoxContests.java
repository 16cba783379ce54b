package dev.riskset.benchmark;

import dev.riskset.cox.Cox;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Result;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Cox regression. */
final class CoxContests {
    private CoxContests() {}

    static void days(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        var coefficients = arena.time("Riskset, coefficients", () -> estimates(model("days"), data.get()));
        var everything = arena.time("Riskset, all tables", () -> {
            // As a job does, which keeps the blocks cached until its tables are written.
            try (Scope scope = new Scope(arena.spark())) {
                Result result = model("days").analyze(data.get(), scope);
                return result.tableNames().stream().allMatch(name -> Arena.drain(result.table(name)));
            }
        });
        RPeer.time(arena, "R coxph.fit", "coxph.fit", forR(data.get(), "days"))
                .ifPresent(r -> arena.ratio(r, coefficients));
        RPeer.time(arena, "R coxph", "coxph", forR(data.get(), "days")).ifPresent(r -> arena.ratio(r, everything));
    }

    static void distinct(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        var ours = arena.time("Riskset, coefficients", () -> estimates(model("time"), data.get()));
        RPeer.time(arena, "R coxph", "coxph", forR(data.get(), "time")).ifPresent(r -> arena.ratio(r, ours));
    }

    /** A check on a tenth of the rows. */
    static void agreement(Arena arena) {
        Dataset<Row> data = Cohorts.trial(arena, arena.rows() / 10).get();
        for (String time : List.of("days", "time")) {
            double[] ours = estimates(model(time), data);
            RPeer.time(arena, "R coxph on " + time, "coxph.strict", forR(data, time))
                    .ifPresent(r -> arena.note("estimates and errors differ by at most %.1e of their size"
                            .formatted(IntStream.range(0, ours.length)
                                    .mapToDouble(j -> Math.abs(ours[j] / r.answer()[j] - 1))
                                    .max()
                                    .orElseThrow())));
        }
    }

    /** Meant for a small heap. */
    static void scale(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, 3 * arena.rows());
        arena.once(
                "(start, stop] on days in clusters of 3, 3 times the rows",
                () -> estimates(
                        model("days").setEntryCol("floor(days * (id % 3) / 4)").setClusterCol("id div 3"), data.get()));
        arena.once(
                "strata of 5, 1.5 times the rows",
                () -> estimates(
                        model("time").setStrataCols("id div 5"), data.get().where("id < " + 3 * arena.rows() / 2)));
    }

    static Cox model(String time) {
        return new Cox().setTimeCol(time).setEventCol("event").setCovariates(Cohorts.COVARIATES);
    }

    private static Dataset<Row> forR(Dataset<Row> data, String time) {
        return data.selectExpr(Cohorts.withCovariates(time + " AS time", "event"));
    }

    /** The estimates, then their errors. */
    static double[] estimates(Cox model, Dataset<Row> data) {
        Dataset<Row> table = model.fit(data).coefficients();
        return DoubleStream.concat(
                        Arrays.stream(Arena.column(table, "estimate")), Arrays.stream(Arena.column(table, "std_error")))
                .toArray();
    }
}
