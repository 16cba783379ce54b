package dev.riskset.benchmark;

import dev.riskset.curves.KaplanMeier;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.pass.Settings;
import dev.riskset.report.Plots;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Ten times the usual rows, in a small heap and in a large one, and what a cluster would have to carry. */
final class ScaleContests {
    /** {@code cohort} prepares the data, which is not timed, and gives the way to read them. */
    private record Analysis(
            String name, Supplier<Supplier<Dataset<Row>>> cohort, Function<Dataset<Row>, Object> work) {}

    private ScaleContests() {}

    /** The analyses that {@code -Donly} chooses. Only their data are made. */
    private static Map<String, Supplier<Object>> analyses(Arena arena, long rows) {
        Supplier<Supplier<Dataset<Row>>> people = () -> Cohorts.registry(arena, rows);
        Supplier<Supplier<Dataset<Row>>> trial = () -> Cohorts.trial(arena, rows);
        Supplier<Supplier<Dataset<Row>>> patients = () -> () -> KnownPatients.rows(arena, rows);
        Map<String, Supplier<Object>> chosen = new LinkedHashMap<>();
        Stream.of(
                        new Analysis("life tables", people, RegistryContests::lifeTables),
                        new Analysis("Kaplan-Meier, days", trial, data -> CurveContests.curve(data, "days", "group")),
                        new Analysis(
                                "Weibull",
                                trial,
                                data -> ParametricContests.estimates(ParametricContests.model(), data)),
                        new Analysis(
                                "Cox, days", trial, data -> CoxContests.estimates(CoxContests.model("days"), data)),
                        new Analysis("Weibull, registry rows", patients, TruthContests::weibull),
                        new Analysis("Cox, registry rows", patients, TruthContests::cox))
                .filter(analysis -> Arena.isChosen(analysis.name))
                .forEach(analysis -> {
                    Supplier<Dataset<Row>> data = analysis.cohort.get();
                    chosen.put(analysis.name, () -> analysis.work.apply(data.get()));
                });
        return chosen;
    }

    /** For a heap that holds all blocks. */
    static void growth(Arena arena) {
        Map<String, Supplier<Object>> large = analyses(arena, 10 * arena.rows());
        analyses(arena, arena.rows()).forEach((name, work) -> {
            var few = arena.time(name, work);
            arena.ratio(metered(arena, name + ", ten times the rows", large.get(name)), few);
        });
    }

    /** For a heap that does not. */
    static void spill(Arena arena) {
        Map<String, Supplier<Object>> small = analyses(arena, arena.rows());
        analyses(arena, 10 * arena.rows()).forEach((name, work) -> {
            var unused = small.get(name).get();
            metered(arena, name, work);
        });
        plot(arena, "Kaplan-Meier, continuous times, as a plot");
    }

    private static void plot(Arena arena, String name) {
        if (!Arena.isChosen(name)) {
            return;
        }
        Supplier<Dataset<Row>> trial = Cohorts.trial(arena, 10 * arena.rows());
        arena.once(name, () -> {
            KaplanMeier curves =
                    new KaplanMeier().setTimeCol("time").setEventCol("event").setByCols("`group` % 2");
            try (Scope scope = new Scope(arena.spark())) {
                arena.note("the plot has %,d bytes"
                        .formatted(Plots.of(curves.fit(trial.get(), scope))
                                .get("survival")
                                .svg()
                                .length()));
            }
            return true;
        });
    }

    private static Arena.Timing<Object> metered(Arena arena, String name, Supplier<Object> work) {
        return arena.metered(() -> arena.time(name, 0, work));
    }

    /** For executors in JVMs of their own. */
    static void cluster(Arena arena) {
        for (long rows : new long[] {arena.rows(), 10 * arena.rows()}) {
            analyses(arena, rows).forEach((name, work) -> traffic(arena, "%s, %,d rows".formatted(name, rows), work));
        }
        Supplier<Dataset<Row>> trial = Cohorts.trial(arena, arena.rows());
        traffic(arena, "Kaplan-Meier, continuous times", () -> CurveContests.curve(trial.get(), "time", "group"));
        traffic(arena, "Cox, continuous times", () -> CoxContests.estimates(CoxContests.model("time"), trial.get()));
    }

    /** One pass over 10,000 partitions, whose state is that of a model with 500 terms. */
    static void partitions(Arena arena) {
        Dataset<Row> rows = arena.spark().range(0, 1_000_000, 1, 10_000).toDF();
        for (Settings.Execution execution : List.of(Settings.Execution.RDD, Settings.Execution.UDAF)) {
            traffic(arena, Words.label(execution), () -> {
                Scope scope = new Scope(new Settings(execution, false, Settings.KernelChoice.AUTO));
                Cohort cohort = new Cohort(new KaplanMeier(), rows, scope);
                cohort.layout().rowNumber();
                // Random sums, since zeros would compress to nothing.
                return cohort.survey(
                        () -> new Sums(
                                new SplittableRandom().doubles(500 * 503 / 2).toArray()),
                        (sums, block) -> {});
            });
        }
    }

    private static void traffic(Arena arena, String name, Supplier<Object> work) {
        Meter meter = Meter.of(arena.spark(), true, work);
        System.out.printf("  %-44s %s; driver's heap %.0f MB%n", name, meter.traffic(), meter.heapMegabytes());
    }
}
