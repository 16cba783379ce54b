package dev.riskset.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Whole processes, from a cold JVM to their exit. */
final class ColdContests {
    private ColdContests() {}

    static void weibull(Arena arena) {
        String data = Cohorts.trial(arena, arena.rows()).get().inputFiles()[0].replaceFirst("/[^/]*$", "");
        var ours = time(
                arena,
                "Riskset through the launcher",
                List.of(
                        arena.root() + "/jobs/riskset",
                        "parametric",
                        "--input",
                        data,
                        "--time",
                        "time",
                        "--event",
                        "event",
                        "--covariates",
                        String.join(",", Cohorts.COVARIATES),
                        "--tables",
                        "coefficients"));
        List<String> mllib = java(arena, "@" + arena.root() + "/conf/jvm.options", "-XX:MaxRAMPercentage=50");
        mllib.addAll(List.of("-cp", System.getProperty("java.class.path"), Mllib.class.getName(), data));
        arena.ratio(time(arena, "MLlib with the same JVM and Spark settings", mllib), ours);
    }

    /** MLlib's fit as a program. */
    public static final class Mllib {
        private Mllib() {}

        public static void main(String[] args) throws IOException {
            try (SparkSession spark = Benchmark.session("local[2]")) {
                System.out.println(
                        Arrays.toString(ParametricContests.mllib(spark.read().parquet(args[0]), Cohorts.COVARIATES)));
            }
        }
    }

    static void smallFile(Arena arena) throws IOException {
        Dataset<Row> rows = Cohorts.trial(arena, arena.rows())
                .get()
                .where("id < 200")
                .selectExpr("days", "event", "`group` % 2 AS `group`");
        Path file = Files.write(
                arena.data().resolve("small.csv"),
                Stream.concat(
                                Stream.of("days,event,group"),
                                rows.collectAsList().stream().map(row -> row.mkString(",")))
                        .toList());
        List<String> job = List.of(
                "kaplan-meier",
                "--input",
                file.toString(),
                "--time",
                "days",
                "--event",
                "event",
                "--by",
                "group",
                "--output",
                arena.data().resolve("small").toString());
        var ours = time(
                arena,
                "Riskset through the launcher",
                Stream.concat(Stream.of(arena.root() + "/jobs/riskset"), job.stream())
                        .toList());

        // What spark-submit starts: its own JVM options and nothing of ours.
        List<String> plain = java(
                arena,
                Files.readAllLines(arena.root().resolve("conf/jvm.options")).stream()
                        .filter(line -> line.startsWith("--") || line.startsWith("-D"))
                        .toArray(String[]::new));
        plain.addAll(List.of(
                "-Xmx1g",
                "-cp",
                arena.root() + "/target/launcher/spark/jars/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--class",
                "dev.riskset.cli.Main",
                arena.root() + "/target/launcher/riskset.jar"));
        plain.addAll(job);
        arena.ratio(ours, time(arena, "the same job by an untuned spark-submit", plain));
        if (!Boolean.getBoolean("alone")) {
            String script =
                    "library(survival); d <- read.csv(commandArgs(TRUE)); summary(survfit(Surv(days, event) ~ group, d))";
            arena.ratio(ours, time(arena, "Rscript with survfit", List.of("Rscript", "-e", script, file.toString())));
        }
    }

    private static List<String> java(Arena arena, String... options) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dlog4j2.configurationFile=" + arena.root() + "/conf/log4j2.properties"));
        command.addAll(List.of(options));
        return command;
    }

    private static Arena.Timing<Boolean> time(Arena arena, String name, List<String> command) {
        return arena.time(name, 0, () -> {
            try {
                ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
                builder.environment().remove("SPARK_HOME");
                Process process = builder.start();
                String output = new String(process.getInputStream().readAllBytes(), UTF_8);
                if (process.onExit().join().exitValue() != 0) {
                    throw new IllegalStateException(name + " failed: " + output);
                }
                return true;
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }
}
