package dev.riskset.benchmark;

import dev.riskset.outcomes.ConditionalLogistic;
import dev.riskset.outcomes.Logistic;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Regressions of a binary outcome. */
final class OutcomeContests {
    private OutcomeContests() {}

    static void logistic(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        Logistic model = new Logistic().setOutcomeCol("event").setCovariates(Cohorts.COVARIATES);
        var ours = arena.time(
                "Riskset, coefficients",
                () -> Arena.column(model.fit(data.get()).coefficients(), "estimate"));
        for (String table : List.of("tests", "calibration", "summary", "goodness_of_fit")) {
            arena.time(
                    "Riskset, with " + table,
                    () -> model.fit(data.get()).table(table).collectAsList());
        }
        if (!Boolean.getBoolean("alone")) {
            var peer = arena.time("MLlib LogisticRegression", () -> mllib(data.get()));
            arena.ratio(peer, ours);
            arena.note("coefficients differ by at most %.1e"
                    .formatted(Arena.largestDifference(ours.answer(), peer.answer())));
        }
    }

    /** Meant for a small heap. */
    static void matched(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        arena.once(
                "sets of 5",
                () -> new ConditionalLogistic()
                        .setOutcomeCol("event")
                        .setStrataCols("id % " + arena.rows() / 5)
                        .setCovariates(Cohorts.COVARIATES)
                        .fit(data.get())
                        .coefficients()
                        .collectAsList());
    }

    private static double[] mllib(Dataset<Row> data) {
        LogisticRegressionModel model =
                new LogisticRegression().setLabelCol("event").fit(Cohorts.assembled(data, Cohorts.COVARIATES));
        return DoubleStream.concat(
                        DoubleStream.of(model.intercept()),
                        Arrays.stream(model.coefficients().toArray()))
                .toArray();
    }
}
