package dev.riskset.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Where contestants are timed and their figures printed. */
record Arena(SparkSession spark, Path root, long rows, int runs) {
    /** Work that takes longer than this warms itself up. */
    private static final double LONG_SECONDS = 10;

    /** Work is not repeated once its timed runs have taken this long. */
    private static final double ENOUGH_SECONDS = 50;

    private static final int WARM_UPS = Integer.getInteger("warmups", 4);

    /** A contestant's median time, and what it computed. */
    record Timing<T>(String name, double seconds, T answer) {}

    Path data() {
        return root.resolve("target/benchmark/data");
    }

    Path scripts() {
        return root.resolve("src/benchmark/r");
    }

    /** Times work from its input file to its result, after up to four runs to warm up. */
    <T> Timing<T> time(String name, Supplier<T> work) {
        return time(name, WARM_UPS, work);
    }

    <T> Timing<T> time(String name, int warmUps, Supplier<T> work) {
        List<Double> seconds = new ArrayList<>();
        T answer = null;
        for (int run = -warmUps; run < runs; run++) {
            System.gc();
            long start = System.nanoTime();
            answer = work.get();
            double elapsed = (System.nanoTime() - start) / 1e9;
            if (run >= 0 || elapsed > (run > -warmUps ? LONG_SECONDS : 2 * LONG_SECONDS)) {
                seconds.add(elapsed);
                if (seconds.stream().mapToDouble(each -> each).sum() > ENOUGH_SECONDS) {
                    break;
                }
            }
        }
        return report(name, seconds, answer);
    }

    /** Does work with its passes run in a given way. */
    <T> T under(String execution, Supplier<T> work) {
        spark.conf().set("spark.riskset.execution", execution);
        try {
            return work.get();
        } finally {
            spark.conf().unset("spark.riskset.execution");
        }
    }

    <T> Timing<T> report(String name, List<Double> seconds, T answer) {
        List<Double> sorted = seconds.stream().sorted().toList();
        double median = sorted.get(sorted.size() / 2);
        System.out.printf(
                "  %-58s %7.2f s (%.2f to %.2f, %d runs)%n",
                name, median, sorted.get(0), sorted.get(sorted.size() - 1), sorted.size());
        return new Timing<>(name, median, answer);
    }

    /** For work that is too long to repeat. */
    <T> Timing<T> once(String name, Supplier<T> work) {
        System.gc();
        long start = System.nanoTime();
        T answer = work.get();
        return report(name, List.of((System.nanoTime() - start) / 1e9), answer);
    }

    /** Makes a timing, and prints what Spark cached meanwhile. */
    <T> Timing<T> metered(Supplier<Timing<T>> timing) {
        List<Timing<T>> made = new ArrayList<>();
        note(Meter.of(spark, false, () -> made.add(timing.get())).storage());
        return made.get(0);
    }

    /** Whether {@code -Donly=REGEX} is absent, or matches a part of this name. */
    static boolean isChosen(String name) {
        return Pattern.compile(System.getProperty("only", "")).matcher(name).find();
    }

    /** Prints how many times as long the first took as the second. */
    void ratio(Timing<?> first, Timing<?> second) {
        note("%s / %s = %.2f".formatted(first.name(), second.name(), first.seconds() / second.seconds()));
    }

    void note(String text) {
        System.out.println("    " + text);
    }

    /** A data set that is made once and then read from Parquet. */
    Supplier<Dataset<Row>> stored(String name, Supplier<Dataset<Row>> maker) {
        Path folder = data().resolve(name);
        if (!Files.exists(folder.resolve("_SUCCESS"))) {
            maker.get().write().mode("overwrite").parquet(folder.toString());
        }
        return () -> spark.read().parquet(folder.toString());
    }

    /** The same as one CSV file, whose folder it gives. */
    Path storedAsCsv(String name, Supplier<Dataset<Row>> maker) {
        Path folder = data().resolve(name);
        if (!Files.exists(folder.resolve("_SUCCESS"))) {
            maker.get()
                    .coalesce(1)
                    .write()
                    .mode("overwrite")
                    .option("header", true)
                    .csv(folder.toString());
        }
        return folder;
    }

    /** Computes every cell of a table and keeps none. */
    static boolean drain(Dataset<Row> table) {
        table.write().format("noop").mode("overwrite").save();
        return true;
    }

    static double[] column(Dataset<Row> table, String name) {
        return table.select(name).collectAsList().stream()
                .mapToDouble(row -> row.getDouble(0))
                .toArray();
    }

    static double largestDifference(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }
}
