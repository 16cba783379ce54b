package dev.riskset.benchmark;

import dev.riskset.registry.LifeTable;
import dev.riskset.registry.Trend;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The heavy steps of an office's yearly run: smoothed tables for many areas, and trends of many series. */
final class ProductionContests {
    private static final int AREAS = 10_000;
    private static final int SERIES = 1000;
    private static final int YEARS = 45;

    private ProductionContests() {}

    static void run(Arena arena) {
        Supplier<Dataset<Row>> people = Cohorts.registry(arena, arena.rows());
        var plain = arena.time("10,000 area tables", () -> Arena.drain(areas().transform(people.get())));
        var smoothed = arena.time(
                "the same by TOPALS",
                () -> Arena.drain(areas().setSmoothing("topals").transform(people.get())));
        arena.ratio(smoothed, plain);

        Supplier<Dataset<Row>> trial = Cohorts.trial(arena, arena.rows());
        var scan = arena.time("bare scan", () -> Cohorts.scan(trial.get(), Cohorts.withCovariates("time", "event")));
        Supplier<Dataset<Row>> series = series(arena);
        Trend trend = new Trend()
                .setPeriodCol("year")
                .setRateCol("rate")
                .setByCols("series")
                .setMaxJoinpoints(5);
        arena.ratio(
                arena.time(
                        "1,000 trends of 45 years, up to 5 joinpoints",
                        () -> Arena.drain(trend.transform(series.get()))),
                scan);
    }

    private static LifeTable areas() {
        return new LifeTable()
                .setBirthCol("birth")
                .setEntryCol("entry")
                .setExitCol("exit")
                .setEventCol("dead")
                .setEnd("2020")
                .setByCols("id % " + AREAS + " AS area");
    }

    /** Noisy log rates with up to two true joinpoints. A straight line is the hardest case, since no choice stands out. */
    private static Supplier<Dataset<Row>> series(Arena arena) {
        return arena.stored(
                "series",
                () -> arena.spark()
                        .range(0, SERIES * YEARS, 1, 2)
                        .selectExpr(
                                "id DIV " + YEARS + " AS series",
                                "1975 + id % " + YEARS + " AS year",
                                "randn(1) AS noise")
                        .selectExpr(
                                "series",
                                "year",
                                "exp(0.01 * (year - 1975) - 0.03 * int(series % 3 > 0) * greatest(0, year - 1990)"
                                        + " + 0.02 * int(series % 3 > 1) * greatest(0, year - 2005) + 0.03 * noise) AS rate"));
    }
}
