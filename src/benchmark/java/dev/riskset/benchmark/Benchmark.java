package dev.riskset.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Times Riskset beside its peers on one machine. {@code jobs/benchmark} starts it, and it starts a JVM for each contest. */
public final class Benchmark {
    private static final String LOCAL = "local[2]";
    private static final String CLUSTER = "local-cluster[2,1,4096]";

    private interface Work {
        void run(Arena arena) throws IOException;
    }

    private record Contest(String name, int gigabytes, String master, Work work) {
        Contest(String name, Work work) {
            this(name, 8, LOCAL, work);
        }
    }

    private static final List<Contest> CONTESTS = List.of(
            new Contest("weibull", ParametricContests::weibull),
            new Contest("wide", ParametricContests::wide),
            new Contest("levels", ParametricContests::levels),
            new Contest("families", ParametricContests::families),
            new Contest("cox", CoxContests::days),
            new Contest("cox-distinct", CoxContests::distinct),
            new Contest("cox-peers", PythonContests::peers),
            new Contest("splines", SplineContests::cox),
            new Contest("standardized", StandardContests::curves),
            new Contest("multi-state", MultiStateContests::run),
            new Contest("logistic", OutcomeContests::logistic),
            new Contest("lasso", PenaltyContests::lasso),
            new Contest("kaplan-meier", CurveContests::kaplanMeier),
            new Contest("log-rank", CurveContests::logRank),
            new Contest("life-table", RegistryContests::lifeTable),
            new Contest("net-survival", RegistryContests::netSurvival),
            new Contest("registry-jobs", JobContests::registry),
            new Contest("weibull-jobs", JobContests::weibull),
            new Contest("cox-jobs", JobContests::cox),
            new Contest("logistic-job", JobContests::logistic),
            new Contest("production", ProductionContests::run),
            new Contest("validate", ValidationContests::run),
            new Contest("cold-weibull", 2, LOCAL, ColdContests::weibull),
            new Contest("small-file", 2, LOCAL, ColdContests::smallFile),
            new Contest("growth", 20, LOCAL, ScaleContests::growth),
            new Contest("spill", 4, LOCAL, ScaleContests::spill),
            new Contest("billion", 19, LOCAL, TruthContests::billion),
            new Contest("cluster", 2, CLUSTER, ScaleContests::cluster),
            new Contest("partitions", 2, CLUSTER, ScaleContests::partitions),
            new Contest("curve-scale", 2, LOCAL, CurveContests::scale),
            new Contest("cox-scale", 4, LOCAL, CoxContests::scale),
            new Contest("episodes", 4, LOCAL, EpisodeContests::run),
            new Contest("matched-scale", 4, LOCAL, OutcomeContests::matched),
            new Contest("cox-agreement", CoxContests::agreement),
            new Contest("sweep", SweepCheck::run));

    private Benchmark() {}

    /** Takes the project's folder, then options for the contests' JVMs and the contests to run; by default all. */
    public static void main(String[] args) throws IOException {
        Path root = Path.of(args[0]);
        Map<Boolean, List<String>> words =
                Stream.of(args).skip(1).collect(Collectors.partitioningBy(word -> word.startsWith("-")));
        List<String> names = CONTESTS.stream().map(Contest::name).toList();
        if (!names.containsAll(words.get(false))) {
            System.err.println("choose from " + String.join(", ", names));
            System.exit(2);
        }
        boolean failed = false;
        for (String name : words.get(false).isEmpty() ? names : words.get(false)) {
            Contest contest = CONTESTS.get(names.indexOf(name));
            if (Boolean.getBoolean("contest")) {
                run(contest, root);
            } else {
                failed |= fork(contest, root, words.get(true)) != 0;
            }
        }
        System.exit(failed ? 1 : 0);
    }

    private static int fork(Contest contest, Path root, List<String> options) throws IOException {
        // A fixed, touched heap keeps the cost of growing it out of every contestant's time.
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + root.resolve("conf/jvm.options"),
                "-Dlog4j2.configurationFile=" + root.resolve("conf/log4j2.properties"),
                "-Xms" + contest.gigabytes + "g",
                "-Xmx" + contest.gigabytes + "g",
                "-XX:+AlwaysPreTouch",
                "-Dcontest=true"));
        command.addAll(options);
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                Benchmark.class.getName(),
                root.toString(),
                contest.name));
        return new ProcessBuilder(command).inheritIO().start().onExit().join().exitValue();
    }

    private static void run(Contest contest, Path root) throws IOException {
        try (SparkSession spark = session(contest.master)) {
            Arena arena = new Arena(spark, root, Long.getLong("rows", 10_000_000), Integer.getInteger("runs", 5));
            System.out.printf(
                    "%n%s: Spark %s, Java %s, %s, heap %.1f GB, %,d rows%n",
                    contest.name,
                    spark.version(),
                    Runtime.version(),
                    contest.master,
                    Runtime.getRuntime().maxMemory() / 1e9,
                    arena.rows());
            contest.work.run(arena);
        }
    }

    static SparkSession session(String master) {
        // MLlib gets Java's own BLAS, since an installed OpenBLAS makes its fits slower.
        System.setProperty("dev.ludovic.netlib.blas.nativeLib", "none");
        return SparkSession.builder()
                .master(master)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.sql.shuffle.partitions", 8)
                .config("spark.executor.memory", "4g")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config("spark.executor.extraJavaOptions", "-XX:+UseParallelGC")
                .getOrCreate();
    }
}
