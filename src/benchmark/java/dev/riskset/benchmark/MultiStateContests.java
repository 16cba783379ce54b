package dev.riskset.benchmark;

import dev.riskset.engine.pass.Scope;
import dev.riskset.histories.MultiState;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** State probabilities in the illness-death model. */
final class MultiStateContests {
    private static final double[] YEARS = {1, 5, 9};

    /** The most rows for R, which is slow. On distinct times it gets a fifth of them. */
    private static final long R_ROWS = 100_000;

    private MultiStateContests() {}

    static void run(Arena arena) {
        for (boolean days : new boolean[] {true, false}) {
            String unit = days ? "days" : "distinct times";
            var all = time(arena, unit, arena.rows(), days);
            arena.ratio(all, time(arena, unit, arena.rows() / 10, days));
            long rows = Math.min(R_ROWS, arena.rows()) / (days ? 1 : 5);
            Dataset<Row> few = histories(arena, rows, days).get();
            RPeer.time(arena, "R survfit, %s, %,d rows".formatted(unit, rows), "survfit.states", few)
                    .ifPresent(r -> {
                        arena.note("per row, R takes %.0f times as long"
                                .formatted(r.seconds() / (double) rows / all.seconds() * (double) arena.rows()));
                        arena.note("probabilities differ by at most %.1e"
                                .formatted(Arena.largestDifference(probabilities(arena, few), r.answer())));
                    });
        }
    }

    private static Arena.Timing<double[]> time(Arena arena, String unit, long rows, boolean days) {
        Supplier<Dataset<Row>> data = histories(arena, rows, days);
        return arena.time("Riskset, %s, %,d rows".formatted(unit, rows), () -> probabilities(arena, data.get()));
    }

    /** By state, and then by time. */
    private static double[] probabilities(Arena arena, Dataset<Row> data) {
        MultiState analysis = new MultiState()
                .setIdCol("id")
                .setEntryCol("start")
                .setTimeCol("stop")
                .setFromCol("before")
                .setToCol("after")
                .setTimes(YEARS);
        try (Scope scope = new Scope(arena.spark())) {
            return Arena.column(analysis.analyze(data, scope).table("at"), "probability");
        }
    }

    /**
     * About so many rows, in years. People start well (1), fall ill (2) and die (3) at constant rates, and are censored
     * within ten years. A third fall ill, and their second rows lie far from their first.
     */
    private static Supplier<Dataset<Row>> histories(Arena arena, long rows, boolean days) {
        UnaryOperator<String> time = years -> days ? "ceil(365 * " + years + ") / 365D" : years;
        return arena.stored("states-" + (days ? "days-" : "distinct-") + rows, () -> {
            Dataset<Row> people = arena.spark()
                    .range(0, rows * 3 / 4, 1, (int) Math.max(2, rows / 2_500_000))
                    .selectExpr(
                            "id",
                            time.apply("-ln(rand(1000)) / 0.11") + " AS ill",
                            time.apply("-ln(rand(2000)) / 0.05") + " AS dead",
                            time.apply("-ln(rand(3000)) / 0.2") + " AS sick",
                            time.apply("10 * (1 - rand(4000))") + " AS lost");
            return people.selectExpr(
                            "id",
                            "0D AS start",
                            "least(ill, dead, lost) AS stop",
                            "1 AS before",
                            "CASE WHEN ill < least(dead, lost) THEN 2 WHEN dead <= lost THEN 3 ELSE 0 END AS after")
                    .union(people.where("ill < least(dead, lost)")
                            .selectExpr("id", "ill", "least(ill + sick, lost)", "2", "if(ill + sick <= lost, 3, 0)"));
        });
    }
}
