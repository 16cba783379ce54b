package dev.riskset.benchmark;

import dev.riskset.registry.Simulate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** The seeded data of the contests. */
final class Cohorts {
    static final String[] COVARIATES = covariates(10);

    private Cohorts() {}

    static String[] covariates(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(j -> "x" + j).toArray(String[]::new);
    }

    /** Ten normal covariates, Weibull times in years and in whole days, about half censored by ten years, and 100 groups. */
    static Supplier<Dataset<Row>> trial(Arena arena, long rows) {
        return trial(arena, "trial-" + rows, rows, COVARIATES);
    }

    static Supplier<Dataset<Row>> trial(Arena arena, String name, long rows, String[] covariates) {
        return arena.stored(name, () -> {
            Dataset<Row> frame = arena.spark()
                    .range(0, rows, 1, (int) Math.max(2, rows / 1_250_000))
                    .toDF();
            Column location = functions.lit(1.6);
            for (int j = 0; j < covariates.length; j++) {
                frame = frame.withColumn(covariates[j], functions.randn(1000L * (j + 1) + (j < 10 ? 0 : 100_000)));
                location =
                        location.plus(functions.col(covariates[j]).multiply(0.5 / covariates.length * (j % 10 - 4.5)));
            }
            return frame.withColumn(
                            "death", functions.exp(location.plus(functions.expr("0.8 * ln(-ln(1 - rand(20000)))"))))
                    .withColumn("censoring", functions.expr("10 * (1 - rand(21000))"))
                    .withColumn("time", functions.expr("least(death, censoring)"))
                    .withColumn("days", functions.expr("cast(ceil(time * 365.25) AS double)"))
                    .withColumn("event", functions.expr("cast(death <= censoring AS double)"))
                    .withColumn("group", functions.expr("cast(100 * rand(22000) AS int)"))
                    .drop("death", "censoring");
        });
    }

    /** Uniform times that are all distinct, with two groups. */
    static Supplier<Dataset<Row>> distinctTimes(Arena arena, long rows) {
        return arena.stored(
                "distinct-" + rows,
                () -> arena.spark()
                        .range(0, rows, 1, (int) Math.max(2, rows / 1_500_000))
                        .selectExpr(
                                "(1 + id * 1000003 % " + rows + ") / 365.25D AS time",
                                "rand(1000) < 0.6 AS event",
                                "cast(2 * rand(2000) AS int) AS `group`"));
    }

    /** The synthetic registry, followed for ten years. */
    static Supplier<Dataset<Row>> registry(Arena arena, long rows) {
        return arena.stored(
                "registry-" + rows,
                () -> new Simulate().setPeople(rows).analyze(arena.spark()).table("people"));
    }

    /** Patients aged 40 to 90, diagnosed over ten years and followed for five; a third die of their disease. */
    static Supplier<Dataset<Row>> patients(Arena arena, long rows) {
        return arena.stored(
                "patients-" + rows,
                () -> arena.spark()
                        .range(0, rows, 1, (int) Math.max(2, rows / 1_250_000))
                        .selectExpr(
                                "id",
                                "date_add(date'2000-01-01', int(3650 * rand(1000))) AS diagnosis",
                                "int(365.25 * (40 + 50 * rand(2000))) AS age",
                                "1 + int(-3500 * ln(1 - rand(3000))) AS days",
                                "1 + int(2 * rand(4000)) AS sex")
                        .selectExpr(
                                "id",
                                "sex",
                                "date_sub(diagnosis, age) AS birth",
                                "diagnosis",
                                "date_add(diagnosis, least(days, 1830)) AS exit",
                                "days < 1830 AS dead"));
    }

    /** For each row, 28 random {@code bits} and an independent standard {@code exponential}, from one hash of its number. */
    static Dataset<Row> randomBits(Arena arena, long rows) {
        return arena.spark()
                .range(0, rows, 1, (int) Math.max(2, rows / 5_000_000))
                .selectExpr("xxhash64(id) AS hash")
                .selectExpr(
                        "hash & 268435455 AS bits",
                        "-ln((shiftrightunsigned(hash, 28) + 0.5D) * pow(2, -36)) AS exponential");
    }

    /** Reads some columns and does next to nothing with them: the floor for any analysis. */
    static Row scan(Dataset<Row> data, String... columns) {
        Column[] maxima = Stream.of(columns).map(functions::max).toArray(Column[]::new);
        return data.select(maxima).first();
    }

    /** With the covariates as the vector that MLlib wants. */
    static Dataset<Row> assembled(Dataset<Row> data, String[] covariates) {
        return new VectorAssembler()
                .setInputCols(covariates)
                .setOutputCol("features")
                .transform(data);
    }

    static String[] withCovariates(String... columns) {
        return Stream.concat(Stream.of(columns), Stream.of(COVARIATES)).toArray(String[]::new);
    }
}
