package dev.riskset.benchmark;

import dev.riskset.curves.KaplanMeier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Against H2O and lifelines. */
final class PythonContests {
    private PythonContests() {}

    static void peers(Arena arena) {
        arena.note("Riskset reads Parquet. A peer is timed once, after a small warm-up, with its data already loaded.");
        Function<Dataset<Row>, double[]> cox =
                data -> Arena.column(CoxContests.model("days").fit(data).coefficients(), "estimate");
        compare(arena, "Cox", cox, new Rival("H2O", "h2o-cox", 2), new Rival("lifelines", "lifelines-cox", 20));
        compare(
                arena,
                "Weibull",
                data -> ParametricContests.estimates(ParametricContests.model(), data),
                new Rival("lifelines", "lifelines-weibull", 20));
        compare(arena, "Kaplan-Meier", PythonContests::fiveYears, new Rival("lifelines", "lifelines-kaplan-meier", 2));
    }

    /** A peer that gets one in so many of the rows. */
    private record Rival(String name, String call, int oneIn) {}

    private static void compare(Arena arena, String analysis, Function<Dataset<Row>, double[]> ours, Rival... rivals) {
        if (!Arena.isChosen(analysis)) {
            return;
        }
        Supplier<Dataset<Row>> all = Cohorts.trial(arena, arena.rows());
        var onAll = arena.time("Riskset, " + analysis, () -> ours.apply(all.get()));
        for (Rival rival : rivals) {
            long rows = arena.rows() / rival.oneIn;
            Supplier<Dataset<Row>> few = Cohorts.trial(arena, rows);
            String work = ", %s, %,d rows".formatted(analysis, rows);
            PythonPeer.time(arena, rival.name + work, rival.call, arena.data().resolve("trial-" + rows))
                    .ifPresent(peer -> {
                        var onFew = arena.time("Riskset" + work, 1, () -> ours.apply(few.get()));
                        arena.ratio(peer, onFew);
                        arena.note("on all its rows, Riskset does %.1f times the rows a second"
                                .formatted(rival.oneIn * peer.seconds() / onAll.seconds()));
                        arena.note("estimates differ by at most %.1e"
                                .formatted(Arena.largestDifference(onFew.answer(), peer.answer())));
                    });
        }
    }

    /** Each group's survival at five years. */
    private static double[] fiveYears(Dataset<Row> data) {
        KaplanMeier curves = new KaplanMeier()
                .setTimeCol("days")
                .setEventCol("event")
                .setByCols("group")
                .setTimes(1826);
        return Arena.column(curves.fit(data).at(), "survival");
    }
}
