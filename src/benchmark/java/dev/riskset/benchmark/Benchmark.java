package dev.riskset.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSession;

/** Times Riskset beside its peers, in one run on one machine. {@code jobs/benchmark} starts it. */
public final class Benchmark {
    private static final Map<String, Consumer<Arena>> CONTESTS = new LinkedHashMap<>();

    static {
        CONTESTS.put("weibull", ParametricContests::weibull);
        CONTESTS.put("families", ParametricContests::families);
        CONTESTS.put("sweep", SweepCheck::run);
        CONTESTS.put("cox", CoxContests::days);
        CONTESTS.put("cox-distinct", CoxContests::distinct);
        CONTESTS.put("cox-agreement", CoxContests::agreement);
        CONTESTS.put("cox-scale", CoxContests::scale);
        CONTESTS.put("logistic", OutcomeContests::logistic);
        CONTESTS.put("matched-scale", OutcomeContests::matched);
        CONTESTS.put("kaplan-meier", CurveContests::kaplanMeier);
        CONTESTS.put("log-rank", CurveContests::logRank);
        CONTESTS.put("curve-scale", CurveContests::scale);
        CONTESTS.put("life-table", RegistryContests::lifeTable);
        CONTESTS.put("net-survival", RegistryContests::netSurvival);
    }

    private Benchmark() {}

    /** Takes the folder for its data, the folder of the R scripts, and the contests to run; by default all. */
    public static void main(String[] args) throws IOException {
        List<String> chosen = args.length > 2 ? List.of(args).subList(2, args.length) : List.copyOf(CONTESTS.keySet());
        if (!CONTESTS.keySet().containsAll(chosen)) {
            System.err.println("choose from " + String.join(", ", CONTESTS.keySet()));
            System.exit(2);
        }
        try (SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.sql.shuffle.partitions", 8)
                .getOrCreate()) {
            Arena arena = new Arena(
                    spark,
                    Path.of(args[0]),
                    Path.of(args[1]),
                    Long.getLong("rows", 10_000_000),
                    Integer.getInteger("runs", 5));
            System.out.printf(
                    "Spark %s, Java %s, local[2], heap %.1f GB, %,d rows; median (range) of warm runs%n",
                    spark.version(), Runtime.version(), Runtime.getRuntime().maxMemory() / 1e9, arena.rows());
            for (String name : chosen) {
                System.out.println("\n" + name);
                CONTESTS.get(name).accept(arena);
            }
        }
    }
}
