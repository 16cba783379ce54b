package dev.riskset.benchmark;

import dev.riskset.engine.table.Result;
import dev.riskset.histories.Episodes;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** People with five records each, in no order, cut by whether they were ever treated and by their latest value. */
final class EpisodeContests {
    private static final int RECORDS = 5;
    private static final long MOST_FOR_R = 1_000_000;

    private EpisodeContests() {}

    /** Meant for a small heap. */
    static void run(Arena arena) {
        long all = arena.rows();
        var tenth = time(arena, all / 10);
        var whole = time(arena, all);
        arena.ratio(whole, tenth);
        Dataset<Row> few = people(arena, all / 10);
        Episodes again = episodes(arena, all / 10);
        Meter meter = Meter.of(arena.spark(), false, () -> cut(again, few));
        arena.note(meter.shuffles());
        arena.note(meter.storage());

        long share = Math.min(all / 10, MOST_FOR_R);
        var ours = share == all / 10 ? tenth : time(arena, share);
        Dataset<Row> both = people(arena, share)
                .selectExpr("id", "days AS day", "dead AS value", "-1 AS drug")
                .union(records(arena, share).selectExpr("id", "day", "value", "drug"));
        RPeer.time(arena, "R tmerge, %,d people".formatted(share), "tmerge", both)
                .ifPresent(r -> {
                    arena.ratio(r, ours);
                    arena.note("per row, R / Riskset on all = %.2f"
                            .formatted(r.seconds() / (double) share / (whole.seconds() / (double) all)));
                    Row sums = episodes(arena, share)
                            .transform(people(arena, share))
                            .selectExpr(
                                    "double(count(*))",
                                    "sum(time - entry)",
                                    "sum(treated * (time - entry))",
                                    "sum(value * (time - entry))")
                            .first();
                    arena.note("pieces, exposure, treated exposure and the integral of the value differ by at most %.1f"
                            .formatted(Arena.largestDifference(
                                    IntStream.range(0, sums.size())
                                            .mapToDouble(sums::getDouble)
                                            .toArray(),
                                    r.answer())));
                });
    }

    private static Arena.Timing<Boolean> time(Arena arena, long size) {
        Dataset<Row> people = people(arena, size);
        Episodes episodes = episodes(arena, size);
        return arena.time("Riskset, all tables, %,d people".formatted(size), () -> cut(episodes, people));
    }

    private static boolean cut(Episodes episodes, Dataset<Row> people) {
        Result result = episodes.analyze(people);
        return result.tableNames().stream().allMatch(name -> Arena.drain(result.table(name)));
    }

    private static Episodes episodes(Arena arena, long size) {
        return new Episodes()
                .setIdCol("id")
                .setTimeCol("days")
                .setEventCol("dead")
                .setRecords(records(arena, size))
                .setRecordTimeCol("day")
                .setEverCols("drug AS treated")
                .setLatestCols("value");
    }

    private static Dataset<Row> people(Arena arena, long size) {
        return arena.stored(
                        "episode-people-" + size,
                        () -> arena.spark()
                                .range(size)
                                .selectExpr(
                                        "id",
                                        "1 + floor(3650 * rand(1)) AS days",
                                        "int(rand(2) < 0.3) AS dead",
                                        "40 + 40 * rand(3) AS age"))
                .get();
    }

    /** A person's records lie far apart in the file, on different days and with different values. */
    private static Dataset<Row> records(Arena arena, long size) {
        String round = "(id div " + size + ")";
        return arena.stored(
                        "episode-records-" + size,
                        () -> arena.spark()
                                .range(RECORDS * size)
                                .selectExpr(
                                        "id * 7919 % " + size + " AS id",
                                        "5 * floor(730 * rand(4)) + " + round + " AS day",
                                        "int(rand(5) < 0.3) AS drug",
                                        "5 * floor(40 * rand(6)) + " + round + " AS value"))
                .get();
    }
}
