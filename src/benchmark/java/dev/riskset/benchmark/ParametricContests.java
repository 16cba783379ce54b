package dev.riskset.benchmark;

import dev.riskset.parametric.Parametric;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.ml.regression.AFTSurvivalRegression;
import org.apache.spark.ml.regression.AFTSurvivalRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Parametric regression. */
final class ParametricContests {
    private ParametricContests() {}

    static void weibull(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        var scan = arena.time("bare scan", () -> Cohorts.scan(data.get(), Cohorts.withCovariates("time", "event")));
        var auto = arena.time("Riskset", () -> estimates(model(), data.get()));
        var udaf = arena.time("Riskset under udaf", "udaf", () -> estimates(model(), data.get()));
        arena.ratio(auto, scan);
        if (!Boolean.getBoolean("alone")) {
            var peer = arena.time("MLlib AFTSurvivalRegression", () -> mllib(data.get()));
            arena.ratio(peer, auto);
            arena.ratio(peer, udaf);
            arena.note("coefficients differ by at most %.1e"
                    .formatted(Arena.largestDifference(auto.answer(), peer.answer())));
        }
    }

    static void families(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        var weibull = arena.time("weibull", () -> estimates(model(), data.get()));
        for (String family : List.of("lognormal", "loglogistic", "gompertz", "royston-parmar", "generalized-gamma")) {
            arena.ratio(arena.time(family, () -> estimates(model().setDistribution(family), data.get())), weibull);
        }
        arena.ratio(
                arena.time(
                        "weibull in groups of 1,000 rows",
                        () -> estimates(model().setByCols("id % " + arena.rows() / 1000), data.get())),
                weibull);
    }

    private static Parametric model() {
        return new Parametric().setTimeCol("time").setEventCol("event").setCovariates(Cohorts.COVARIATES);
    }

    private static double[] estimates(Parametric model, Dataset<Row> data) {
        return Arena.column(model.fit(data).coefficients(), "estimate");
    }

    private static double[] mllib(Dataset<Row> data) {
        AFTSurvivalRegressionModel model = new AFTSurvivalRegression()
                .setLabelCol("time")
                .setCensorCol("event")
                .fit(Cohorts.assembled(data));
        return Stream.of(new double[] {model.intercept()}, model.coefficients().toArray(), new double[] {
                    Math.log(model.scale())
                })
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
