package dev.riskset.testing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Data for the tests. */
public final class Samples {
    private Samples() {}

    /** Sixteen made-up patients; the tests' R calls know them as {@code d}. */
    public static Dataset<Row> trial() {
        double[] time = {3, 5, 5, 8, 9, 12, 14, 14, 17, 21, 24, 30, 33, 41, 46, 52};
        int[] event = {1, 1, 0, 1, 1, 0, 1, 1, 0, 1, 1, 0, 1, 1, 0, 1};
        double[] x = {2.1, 1.4, 0.3, 1.9, 0.8, 1.1, 1.6, -0.2, 0.5, 0.9, -0.7, 0.1, 0.4, -1.2, -0.4, -0.9};
        return Sparks.frame("time double, event int, x double, arm string", time.length, i ->
                new Object[] {time[i], event[i], x[i], i % 2 == 0 ? "a" : "b"});
    }

    /** A seeded cohort with tied times, delayed entry, whole weights, a factor of seven levels and some groups. */
    public static Dataset<Row> cohort(long seed, int rows, int groups) {
        SplittableRandom random = new SplittableRandom(seed);
        return Sparks.frame("entry double, time double, event int, x double, site string, g int, w int", rows, i -> {
            double x = random.nextGaussian();
            double entry = random.nextInt(3) * 0.5;
            double death = Math.exp(1 + 0.4 * x) * random.nextExponential();
            double censoring = 8 * random.nextDouble();
            return new Object[] {
                entry,
                entry + Math.ceil(4 * Math.min(death, censoring)) / 4,
                death <= censoring ? 1 : 0,
                x,
                "s" + random.nextInt(7),
                i % groups,
                1 + random.nextInt(3)
            };
        });
    }

    /** Seeded person records with dates, some of which fall on birthdays and new years. */
    public static Dataset<Row> records(long seed, int rows) {
        SplittableRandom random = new SplittableRandom(seed);
        return Sparks.frame("birth string, entry string, exit string, dead boolean, sex string, w int", rows, i -> {
                    LocalDate birth = i % 10 == 0
                            ? LocalDate.of(1940, 2, 29)
                            : LocalDate.of(1920, 1, 1).plusDays(random.nextInt(25_000));
                    LocalDate entry = LocalDate.of(2000, 1, 1).plusDays(random.nextInt(2000));
                    LocalDate exit =
                            switch (i % 7) {
                                case 0 -> birth.withYear(2008);
                                case 1 -> LocalDate.of(2007, 1, 1);
                                default -> entry.plusDays(random.nextInt(3000));
                            };
                    return new Object[] {
                        birth.toString(),
                        entry.toString(),
                        exit.toString(),
                        random.nextInt(3) > 0,
                        random.nextBoolean() ? "F" : "M",
                        1 + random.nextInt(3)
                    };
                })
                .selectExpr("date(birth) AS birth", "date(entry) AS entry", "date(exit) AS exit", "dead", "sex", "w");
    }

    /** Each row as many times as its weight {@code w} says. */
    public static Dataset<Row> repeated(Dataset<Row> rows) {
        return rows.withColumn("copy", functions.expr("explode(sequence(1, w))"));
    }

    /** The same rows in another order and other partitions. */
    public static Dataset<Row> shuffled(Dataset<Row> rows, long seed, int partitions) {
        List<Row> list = new ArrayList<>(rows.collectAsList());
        Collections.shuffle(list, new Random(seed));
        return Sparks.SPARK.createDataFrame(list, rows.schema()).repartition(partitions);
    }
}
