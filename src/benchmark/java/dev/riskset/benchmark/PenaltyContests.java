package dev.riskset.benchmark;

import dev.riskset.cox.Cox;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Penalised regressions. */
final class PenaltyContests {
    private static final int COVARIATES = 100;

    private PenaltyContests() {}

    /** The default path on a tenth of the rows. A fifth of the covariates have an effect, and all are correlated. */
    static void lasso(Arena arena) {
        long rows = arena.rows() / 10;
        String[] names = IntStream.range(0, COVARIATES).mapToObj(j -> "x" + j).toArray(String[]::new);
        Supplier<Dataset<Row>> data = arena.stored("lasso-" + rows, () -> cohort(arena, rows, names));
        Cox model = new Cox()
                .setTimeCol("time")
                .setEventCol("event")
                .setTies("breslow")
                .setCovariates(names)
                .setPenalty("lasso");
        var ours = arena.time(
                "Riskset, 100 values of lambda",
                () -> Arena.column(model.fit(data.get()).table("path_coefficients"), "estimate"));
        compare(arena, ours, "R glmnet", "glmnet", data.get());
        compare(arena, ours, "R glmnet, thresh = 1e-14", "glmnet.strict", data.get());
    }

    private static void compare(Arena arena, Arena.Timing<double[]> ours, String name, String call, Dataset<Row> data) {
        RPeer.time(arena, name, call, data).ifPresent(peer -> {
            arena.ratio(peer, ours);
            arena.note("coefficients differ by at most %.1e"
                    .formatted(Arena.largestDifference(peer.answer(), ours.answer())));
        });
    }

    /** Times are kept small, since with large ones glmnet misorders events and censorings that are tied. */
    private static Dataset<Row> cohort(Arena arena, long rows, String[] names) {
        String predictor = IntStream.range(0, COVARIATES / 5)
                .mapToObj(j -> (j % 2 == 0 ? 0.3 : -0.3) / (1 + 0.25 * j) + " * " + names[j])
                .collect(Collectors.joining(" + "));
        return arena.spark()
                .range(0, rows, 1, 4)
                .selectExpr("randn(1) AS shared", "-ln(rand(2)) AS wait", "2 * rand(3) AS seen")
                .selectExpr(Stream.concat(
                                Stream.of("wait", "seen"),
                                IntStream.range(0, COVARIATES)
                                        .mapToObj(j -> "0.5 * shared + randn(" + 100 * (j + 1) + ") AS " + names[j]))
                        .toArray(String[]::new))
                .withColumn("wait", functions.expr("wait / exp(" + predictor + ")"))
                .selectExpr(Stream.concat(
                                Stream.of(
                                        "double(ceil(1826 * least(wait, seen))) / 1826 AS time",
                                        "int(wait <= seen) AS event"),
                                Stream.of(names))
                        .toArray(String[]::new));
    }
}
