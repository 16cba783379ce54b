package dev.riskset.benchmark;

import dev.riskset.cox.Cox;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What splines cost, with the passes that find their knots. */
final class SplineContests {
    private SplineContests() {}

    /** Two splines of four knots make six terms. */
    static void cox(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        var splines = arena.time("two splines", () -> estimates(data.get(), "spline(x1)", "spline(x2)"));
        var plain = arena.time("six plain terms", () -> estimates(data.get(), Cohorts.covariates(6)));
        arena.ratio(splines, plain);
    }

    private static double[] estimates(Dataset<Row> data, String... covariates) {
        Cox model = new Cox().setTimeCol("time").setEventCol("event").setCovariates(covariates);
        return Arena.column(model.fit(data).coefficients(), "estimate");
    }
}
