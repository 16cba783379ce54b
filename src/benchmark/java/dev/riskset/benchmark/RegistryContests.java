package dev.riskset.benchmark;

import dev.riskset.registry.LifeTable;
import dev.riskset.registry.RelativeSurvival;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Life tables and net survival from dated records. */
final class RegistryContests {
    /** R's relsurv holds a matrix of patients by days. */
    private static final int RELSURV_ROWS = 100_000;

    private RegistryContests() {}

    static void lifeTable(Arena arena) {
        Supplier<Dataset<Row>> people = Cohorts.registry(arena, arena.rows());
        var scan = arena.time("bare scan", () -> Cohorts.scan(people.get(), "birth", "entry", "exit", "dead", "sex"));
        var ours = arena.time("Riskset: 2 sexes, 101 ages, 10 years", () -> lifeTables(people.get()));
        arena.ratio(ours, scan);
        Dataset<Row> days = people.get()
                .selectExpr(
                        "datediff(entry, birth) AS age",
                        "unix_date(entry) AS entry",
                        "datediff(coalesce(exit, date'2020-01-01'), entry) + 0.5D AS days",
                        "int(dead) AS dead",
                        "int(sex = 'M') AS sex");
        RPeer.time(arena, "R pyears", "pyears", days).ifPresent(r -> arena.ratio(r, ours));
    }

    static long lifeTables(Dataset<Row> people) {
        return yearlyTables(people, "sex").size();
    }

    /** The rows of the life tables for each year from 2010 to 2019, by some columns. */
    static List<Row> yearlyTables(Dataset<Row> people, String... by) {
        return new LifeTable()
                .setBirthCol("birth")
                .setEntryCol("entry")
                .setExitCol("exit")
                .setEventCol("dead")
                .setEnd("2020")
                .setByCols(by)
                .setPeriodBreaks("2010 to 2020")
                .transform(people)
                .collectAsList();
    }

    static void netSurvival(Arena arena) {
        Supplier<Dataset<Row>> patients = Cohorts.patients(arena, arena.rows());
        // The same made-up rates as in peer.R.
        Dataset<Row> rates = arena.spark().sql("""
                SELECT age, period, sex, exp(-10 + 0.09D * age - 0.01D * (period - 2000) - 0.4D * (sex - 1)) AS mx
                FROM (SELECT id AS age FROM range(111)), (SELECT id AS period FROM range(2000, 2016)), (SELECT id AS sex FROM range(1, 3))""");
        Function<Dataset<Row>, double[]> fiveYears = rows -> Arena.column(
                new RelativeSurvival()
                        .setBirthCol("birth")
                        .setOriginCol("diagnosis")
                        .setExitCol("exit")
                        .setEventCol("dead")
                        .setPopulation(rates)
                        .setMatchCols("sex")
                        .transform(rows)
                        .where("time = 5"),
                "relative");
        var ours = arena.time("Riskset: Pohar Perme, monthly for 5 years", () -> fiveYears.apply(patients.get()));
        Dataset<Row> few = patients.get().where("id < " + RELSURV_ROWS);
        Dataset<Row> days = few.selectExpr(
                "datediff(diagnosis, birth) AS age",
                "unix_date(diagnosis) AS diagnosis",
                "datediff(exit, diagnosis) AS days",
                "int(dead) AS dead",
                "sex");
        RPeer.time(arena, "R relsurv::rs.surv, %,d rows".formatted(RELSURV_ROWS), "rs.surv", days)
                .ifPresent(r -> {
                    arena.note("Riskset does %.0f times the rows a second"
                            .formatted(arena.rows() / ours.seconds() / (RELSURV_ROWS / r.seconds())));
                    arena.note("on R's rows, five-year net survival differs by %.1e"
                            .formatted(Arena.largestDifference(r.answer(), fiveYears.apply(few))));
                });
    }
}
