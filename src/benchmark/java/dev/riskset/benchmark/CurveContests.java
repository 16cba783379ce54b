package dev.riskset.benchmark;

import dev.riskset.curves.Compare;
import dev.riskset.curves.KaplanMeier;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Survival curves and their comparison. */
final class CurveContests {
    /** The curve as a Spark user would write it, with Greenwood's error and the cumulative hazard but no limits. */
    private static final String WINDOW_QUERY = """
            WITH counts AS (SELECT `group`, t, sum(event) AS d, count(*) AS exits FROM cohort GROUP BY `group`, t),
            sets AS (
              SELECT *, sum(exits) OVER (PARTITION BY `group` ORDER BY t DESC ROWS UNBOUNDED PRECEDING) AS n FROM counts)
            SELECT `group`, t, n, d, exits - d AS censored,
                   exp(sum(ln(1 - d / n)) OVER earlier) AS survival,
                   exp(sum(ln(1 - d / n)) OVER earlier) * sqrt(sum(try_divide(d, n * (n - d))) OVER earlier) AS std_error,
                   sum(d / n) OVER earlier AS cumhaz
            FROM sets WINDOW earlier AS (PARTITION BY `group` ORDER BY t ROWS UNBOUNDED PRECEDING)""";

    private CurveContests() {}

    static void kaplanMeier(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        for (String time : List.of("days", "time")) {
            String label = time.equals("days") ? ", days" : ", continuous times";
            var ours = arena.time("Riskset, 100 groups" + label, () -> curve(data.get(), time, "group"));
            var peer = arena.time("groupBy and Window" + label, () -> {
                data.get().withColumn("t", functions.col(time)).createOrReplaceTempView("cohort");
                return Arena.drain(arena.spark().sql(WINDOW_QUERY));
            });
            arena.ratio(peer, ours);
            if (time.equals("days")) {
                RPeer.time(arena, "R survfit" + label, "survfit", data.get().select("days", "event", "group"))
                        .ifPresent(r -> arena.ratio(r, ours));
            }
        }
    }

    static void logRank(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        var ours = arena.time("Riskset, 100 groups, days", () -> logRank(data.get(), "days"));
        arena.time("Riskset, 100 groups, continuous times", () -> logRank(data.get(), "time"));
        RPeer.time(arena, "R survdiff, days", "survdiff", data.get().select("days", "event", "group"))
                .ifPresent(r -> {
                    arena.ratio(r, ours);
                    arena.note(
                            "statistics differ by %.1e".formatted(Arena.largestDifference(r.answer(), ours.answer())));
                });
    }

    /** Meant for a small heap. */
    static void scale(Arena arena) {
        Supplier<Dataset<Row>> small = Cohorts.distinctTimes(arena, 3 * arena.rows() / 10);
        Supplier<Dataset<Row>> large = Cohorts.distinctTimes(arena, 3 * arena.rows());
        var smallCurve = arena.time("one curve, 0.3 times the rows", () -> curve(small.get(), "time"));
        arena.ratio(arena.time("one curve, 3 times the rows", () -> curve(large.get(), "time")), smallCurve);
        var smallTest = arena.time("log-rank, 0.3 times the rows", () -> logRank(small.get(), "time"));
        arena.ratio(arena.time("log-rank, 3 times the rows", () -> logRank(large.get(), "time")), smallTest);
    }

    private static double[] logRank(Dataset<Row> data, String time) {
        return Arena.column(
                new Compare()
                        .setTimeCol(time)
                        .setEventCol("event")
                        .setGroupCol("group")
                        .transform(data),
                "statistic");
    }

    static boolean curve(Dataset<Row> data, String time, String... by) {
        return Arena.drain(new KaplanMeier()
                .setTimeCol(time)
                .setEventCol("event")
                .setByCols(by)
                .fit(data)
                .curve());
    }
}
