package dev.riskset.benchmark;

import dev.riskset.cox.Cox;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What splines cost, with the passes that find their knots. */
final class SplineContests {
    private SplineContests() {}

    /** Two splines of four knots make six terms. The plain fit reads six columns, and the splines only two. */
    static void cox(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        for (String time : List.of("days", "time")) {
            String name = time.equals("days") ? "times in days" : "distinct times";
            if (Arena.isChosen(name)) {
                var splines = arena.time(
                        "two splines, " + name, () -> estimates(data.get(), time, "spline(x1)", "spline(x2)"));
                arena.ratio(
                        splines,
                        arena.time("six plain terms", () -> estimates(data.get(), time, Cohorts.covariates(6))));
            }
        }
    }

    private static double[] estimates(Dataset<Row> data, String time, String... covariates) {
        Cox model = new Cox().setTimeCol(time).setEventCol("event").setCovariates(covariates);
        return Arena.column(model.fit(data).coefficients(), "estimate");
    }
}
