package dev.riskset.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.cli.Main;
import dev.riskset.cox.Cox;
import dev.riskset.parametric.Parametric;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Jobs as users run them: from CSV, with expressions, in groups, with all tables. Each is given in bare scans of the Weibull's
 * twelve Parquet columns. {@code -Donly=REGEX} chooses some by name.
 */
final class JobContests {
    private static final String TRIAL = "--event event --covariates " + String.join(",", Cohorts.COVARIATES);
    private static final String LIFE_TABLES =
            "--birth birth --entry entry --exit exit --event dead --end 2020 --by sex,region --period-breaks";

    private final Arena arena;
    private final Supplier<Dataset<Row>> trial;
    private final Arena.Timing<Row> scan;

    private JobContests(Arena arena) {
        this.arena = arena;
        trial = Cohorts.trial(arena, arena.rows());
        scan = arena.time("bare scan", () -> Cohorts.scan(trial.get(), Cohorts.withCovariates("time", "event")));
    }

    static void registry(Arena arena) {
        JobContests jobs = new JobContests(arena);
        Supplier<Dataset<Row>> people = Cohorts.registry(arena, arena.rows());
        Path parquet = arena.data().resolve("registry-" + arena.rows());
        Path csv = arena.storedAsCsv("registry-" + arena.rows() + ".csv", people);
        jobs.command("life tables, Parquet", "life-table", parquet, LIFE_TABLES, "2010 to 2020");
        jobs.command("life tables, CSV", "life-table", csv, LIFE_TABLES, "2010 to 2020");
        jobs.command(
                "Kaplan-Meier, CSV, with datediff and a where",
                "kaplan-meier",
                csv,
                "--event dead --by region --time",
                "datediff(coalesce(exit, '2020-01-01'), entry)",
                "--where",
                "sex = 'F'");
    }

    static void weibull(Arena arena) {
        JobContests jobs = new JobContests(arena);
        jobs.weibull("Weibull, plain", ParametricContests.model());
        jobs.weibull(
                "Weibull, with expressions",
                ParametricContests.model()
                        .setTimeCol("days / 365.25")
                        .setEventCol("event = 1")
                        .setWhere("x1 > -3"));
        jobs.command("Weibull, all tables and the report", "parametric", jobs.trialFolder(), TRIAL + " --time time");
        jobs.weibull("Weibull, 20 groups", ParametricContests.model().setByCols("`group` % 20"));
        jobs.weibull("Weibull, 100 groups", ParametricContests.model().setByCols("group"));
        jobs.weibull(
                "Weibull, groups of 1,000 rows", ParametricContests.model().setByCols("id % " + arena.rows() / 1000));
        jobs.time(
                "Weibull, under udaf",
                () -> arena.under(
                        "udaf", () -> ParametricContests.estimates(ParametricContests.model(), jobs.trial.get())));
    }

    static void cox(Arena arena) {
        JobContests jobs = new JobContests(arena);
        jobs.cox("Cox, plain", CoxContests.model("days"), jobs.trial);
        jobs.cox("Cox, 100 strata", CoxContests.model("days").setStrataCols("group"), jobs.trial);
        jobs.cox(
                "Cox, age in days with entry",
                CoxContests.model("age_out").setEntryCol("age_in"),
                arena.stored(
                        "aged-" + arena.rows(),
                        () -> jobs.trial
                                .get()
                                .withColumn("age_in", functions.expr("floor(365.25D * (40 + 40 * rand(24000)))"))
                                .withColumn("age_out", functions.expr("age_in + days"))));
        jobs.cox("Cox, all times distinct", CoxContests.model("time"), jobs.trial);
        jobs.command("Cox, all tables and the report", "cox", jobs.trialFolder(), TRIAL + " --time days");
    }

    static void logistic(Arena arena) {
        JobContests jobs = new JobContests(arena);
        jobs.command(
                "logistic, all tables and the report",
                "logistic",
                jobs.trialFolder(),
                TRIAL.replace("--event", "--outcome"));
    }

    private Path trialFolder() {
        return arena.data().resolve("trial-" + arena.rows());
    }

    private void weibull(String name, Parametric model) {
        time(name, () -> ParametricContests.estimates(model, trial.get()));
    }

    private void cox(String name, Cox model, Supplier<Dataset<Row>> data) {
        time(name, () -> CoxContests.estimates(model, data.get()));
    }

    /** A command line in this session, with its results written. {@code flags} are split at spaces, and {@code more} are not. */
    private void command(String name, String analysis, Path input, String flags, String... more) {
        String[] line = Stream.of(
                        Stream.of(
                                analysis,
                                "--input",
                                input.toString(),
                                "--output",
                                arena.data().resolve("out").toString()),
                        Stream.of(flags.split(" ")),
                        Stream.of(more))
                .flatMap(words -> words)
                .toArray(String[]::new);
        time(name, () -> {
            PrintStream out = System.out;
            System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
            try {
                Main.main(line);
            } finally {
                System.setOut(out);
            }
            return true;
        });
    }

    private <T> void time(String name, Supplier<T> work) {
        if (Pattern.compile(System.getProperty("only", "")).matcher(name).find()) {
            arena.note("%.2f scans".formatted(arena.time(name, work).seconds() / scan.seconds()));
        }
    }
}
