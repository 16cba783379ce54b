package dev.riskset.benchmark;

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
        }
    }

    private static boolean curve(Dataset<Row> data, String time, String... by) {
        return Arena.drain(new KaplanMeier()
                .setTimeCol(time)
                .setEventCol("event")
                .setByCols(by)
                .fit(data)
                .curve());
    }
}
