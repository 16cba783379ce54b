package dev.riskset.benchmark;

import dev.riskset.parametric.Parametric;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.ml.regression.AFTSurvivalRegression;
import org.apache.spark.ml.regression.AFTSurvivalRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Parametric regression. */
final class ParametricContests {
    private ParametricContests() {}

    static void weibull(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        var scan = arena.time("bare scan", () -> Cohorts.scan(data.get(), Cohorts.withCovariates("time", "event")));
        var auto = arena.time("Riskset", () -> estimates(model(), data.get()));
        var udaf = arena.under("udaf", () -> arena.time("Riskset under udaf", () -> estimates(model(), data.get())));
        arena.ratio(auto, scan);
        if (!Boolean.getBoolean("alone")) {
            var peer = arena.time("MLlib AFTSurvivalRegression", () -> mllib(data.get(), Cohorts.COVARIATES));
            arena.ratio(peer, auto);
            arena.ratio(peer, udaf);
            arena.note("coefficients differ by at most %.1e"
                    .formatted(Arena.largestDifference(auto.answer(), peer.answer())));
        }
    }

    /** A fifth of the rows, with 50 covariates. */
    static void wide(Arena arena) {
        String[] covariates = Cohorts.covariates(50);
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, "wide-" + arena.rows() / 5, arena.rows() / 5, covariates);
        var ours = arena.time("Riskset", () -> estimates(model().setCovariates(covariates), data.get()));
        if (!Boolean.getBoolean("alone")) {
            var peer = arena.time("MLlib AFTSurvivalRegression", () -> mllib(data.get(), covariates));
            arena.ratio(peer, ours);
            arena.note("coefficients differ by at most %.1e"
                    .formatted(Arena.largestDifference(ours.answer(), peer.answer())));
        }
    }

    /** What a factor of 500 levels adds to the Weibull and to Cox's model. */
    static void levels(Arena arena) {
        Supplier<Dataset<Row>> data = arena.stored(
                "levels-" + arena.rows(),
                () -> Cohorts.trial(arena, arena.rows())
                        .get()
                        .withColumn("place", functions.expr("concat('P', int(500 * rand(23000)))")));
        Map<String, Function<String[], double[]>> fits = new LinkedHashMap<>();
        fits.put("Weibull", covariates -> estimates(model().setCovariates(covariates), data.get()));
        fits.put(
                "Cox",
                covariates -> CoxContests.estimates(CoxContests.model("days").setCovariates(covariates), data.get()));
        fits.forEach((name, fit) -> {
            Supplier<double[]> without = () -> fit.apply(Cohorts.COVARIATES);
            Supplier<double[]> with = () -> fit.apply(Cohorts.withCovariates("place"));
            var plain = arena.time(name, without);
            arena.ratio(arena.time(name + " with the factor", with), plain);
            arena.note("live heap at most %.0f MB without it and %.0f MB with it"
                    .formatted(
                            Meter.of(arena.spark(), true, without).heapMegabytes(),
                            Meter.of(arena.spark(), true, with).heapMegabytes()));
        });
    }

    /** {@code -Donly=REGEX} chooses some by name. */
    static void families(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        var weibull = arena.time("weibull", () -> estimates(model(), data.get()));
        Map<String, Parametric> models = new LinkedHashMap<>();
        for (String family : List.of("lognormal", "loglogistic", "gompertz", "royston-parmar", "generalized-gamma")) {
            models.put(family, model().setDistribution(family));
        }
        models.put("weibull in groups of 1,000 rows", model().setByCols("id % " + arena.rows() / 1000));
        models.forEach((name, model) -> {
            if (Pattern.compile(System.getProperty("only", "")).matcher(name).find()) {
                arena.ratio(arena.time(name, () -> estimates(model, data.get())), weibull);
            }
        });
    }

    static Parametric model() {
        return new Parametric().setTimeCol("time").setEventCol("event").setCovariates(Cohorts.COVARIATES);
    }

    static double[] estimates(Parametric model, Dataset<Row> data) {
        return Arena.column(model.fit(data).coefficients(), "estimate");
    }

    static double[] mllib(Dataset<Row> data, String[] covariates) {
        AFTSurvivalRegressionModel model = new AFTSurvivalRegression()
                .setLabelCol("time")
                .setCensorCol("event")
                .fit(Cohorts.assembled(data, covariates));
        return Stream.of(new double[] {model.intercept()}, model.coefficients().toArray(), new double[] {
                    Math.log(model.scale())
                })
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
