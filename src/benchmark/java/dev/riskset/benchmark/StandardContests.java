package dev.riskset.benchmark;

import dev.riskset.cox.Cox;
import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.parametric.Parametric;
import dev.riskset.regression.HasAlong;
import dev.riskset.regression.HasStandardize;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What standardised curves add to a fit. */
final class StandardContests {
    private static final double[] TIMES =
            IntStream.rangeClosed(1, 20).mapToDouble(k -> 150 * k).toArray();

    private StandardContests() {}

    /** Two values, twenty times and a restricted mean, with ten covariates. */
    static void curves(Arena arena) {
        Supplier<Dataset<Row>> data = Cohorts.trial(arena, arena.rows());
        for (String time : List.of("days", "time * 365.25")) {
            Supplier<Cox> cox =
                    () -> new Cox().setTimeCol(time).setEventCol("event").setCovariates(Cohorts.COVARIATES);
            compare(
                    arena,
                    "Cox, " + (time.equals("days") ? "whole days" : "distinct times"),
                    () -> cox.get().fit(data.get()).coefficients(),
                    () -> standardized(cox.get()).fit(data.get()).table("standardized"));
        }
        Supplier<Parametric> weibull =
                () -> new Parametric().setTimeCol("days").setEventCol("event").setCovariates(Cohorts.COVARIATES);
        compare(
                arena,
                "Weibull",
                () -> weibull.get().fit(data.get()).coefficients(),
                () -> standardized(weibull.get()).fit(data.get()).table("standardized"));
    }

    private static <S extends HasStandardize<S> & HasAlong<S> & HasReference<S> & HasTimes<S>> S standardized(S model) {
        return model.setStandardizeCol("x1")
                .setValues("0", "1")
                .setReference("x1", "0")
                .setTimes(TIMES)
                .setRmstHorizon(3000);
    }

    private static void compare(Arena arena, String name, Supplier<Dataset<Row>> fit, Supplier<Dataset<Row>> curves) {
        if (Arena.isChosen(name)) {
            var alone = arena.time(name, () -> Arena.column(fit.get(), "std_error"));
            arena.ratio(arena.time(name + ", standardised", () -> Arena.column(curves.get(), "std_error")), alone);
        }
    }
}
