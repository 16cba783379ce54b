package dev.riskset.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.curves.KaplanMeier;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.engine.table.Result;
import dev.riskset.parametric.Parametric;
import dev.riskset.registry.LifeTable;
import dev.riskset.registry.PersonYears;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must hold for every analysis, however it runs. */
class InvarianceTest {
    private record Case(Supplier<Analysis<?>> analysis, LongFunction<Dataset<Row>> data) {
        Result run(Dataset<Row> rows, boolean weighted) {
            Analysis<?> stage = analysis.get();
            if (weighted) {
                stage.with(HasRows.WEIGHT, "w");
            }
            Result result = stage.analyze(rows);
            result.tableNames().forEach(result::get);
            return result;
        }
    }

    private static final List<Case> CASES = List.of(
            new Case(
                    () -> new KaplanMeier()
                            .setTimeCol("time")
                            .setEventCol("event")
                            .setEntryCol("entry")
                            .setByCols("g")
                            .setTimes(0.6, 2, 5, 99)
                            .setRmstHorizon(4),
                    seed -> Samples.cohort(seed, 200, 2)),
            new Case(
                    () -> new Parametric()
                            .setTimeCol("time")
                            .setEventCol("event")
                            .setEntryCol("entry")
                            .setCovariates("x", "site")
                            .setByCols("g"),
                    seed -> Samples.cohort(seed, 400, 2)),
            new Case(
                    () -> new LifeTable()
                            .setBirthCol("birth")
                            .setEntryCol("entry")
                            .setExitCol("exit")
                            .setEventCol("dead")
                            .setAgeBreaks("20 to 80 by 10")
                            .setAx("observed")
                            .setByCols("sex"),
                    seed -> Samples.records(seed, 200)),
            new Case(
                    () -> new PersonYears()
                            .setBirthCol("birth")
                            .setEntryCol("entry")
                            .setExitCol("exit")
                            .setEventCol("dead")
                            .setAgeBreaks(0, 50, 70)
                            .setBreaks(0, 1, 5),
                    seed -> Samples.records(seed, 100)));

    @Property(tries = 3, seed = "1")
    void orderAndPartitionsChangeNothing(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int partitions) {
        for (Case each : CASES) {
            Dataset<Row> rows = each.data.apply(seed);
            Tables.assertSameResult(
                    Sparks.under("rdd", () -> each.run(Samples.shuffled(rows, seed, partitions), true)),
                    each.run(rows, true));
        }
    }

    @Test
    void theUdafAgreesWithTheDriver() {
        for (Case each : CASES) {
            Tables.assertSameResult(
                    Sparks.under("udaf", () -> each.run(each.data.apply(7), true)), each.run(each.data.apply(7), true));
        }
    }

    @Property(tries = 4, seed = "2")
    void aWeightOfThreeIsThreeRows(@ForAll long seed) {
        for (Case each : CASES) {
            Tables.assertSameResult(
                    each.run(each.data.apply(seed), true), each.run(Samples.repeated(each.data.apply(seed)), false));
        }
    }

    @Test
    void nothingStaysCachedAndACacheIsNotNeeded() {
        for (Case each : CASES) {
            Result cached = Sparks.under("rdd", () -> each.run(each.data.apply(3), false));
            assertThat(Sparks.SPARK.sparkContext().getPersistentRDDs().size()).isZero();
            Tables.assertSameResult(
                    Sparks.with(
                            "spark.riskset.cache",
                            "false",
                            () -> Sparks.under("rdd", () -> each.run(each.data.apply(3), false))),
                    cached);
        }
    }

    @Test
    void parquetBatchesPackAsRowsDo(@TempDir Path folder) {
        for (Case each : CASES) {
            String file = folder.resolve("case" + CASES.indexOf(each)).toString();
            each.data.apply(5).coalesce(1).write().parquet(file);
            Tables.assertSameResult(
                    each.run(Sparks.SPARK.read().parquet(file), true), each.run(each.data.apply(5), true));
        }
    }

    @Test
    void conditionsAndExpressionsOverBatchesGiveWhatSparkGives(@TempDir Path folder) {
        String file = folder.resolve("cohort").toString();
        Sparks.SPARK
                .range(0, 30_000, 1, 1)
                .selectExpr(
                        "1 + id * 7919 % 3001 AS days",
                        "if(id % 97 = 0, null, int(id % 3)) AS status",
                        "if(id % 89 = 0, null, sin(id)) AS x",
                        "cos(3 * id) AS z",
                        "float(id % 7) AS score",
                        "if(id % 83 = 0, null, concat('s', id % 5)) AS site")
                .write()
                .parquet(file);
        // The first keeps most of a batch, the second a few rows of each, and the last none of most.
        for (String condition : List.of("x > -0.9", "days < 60 AND site <> 's1'", "days % 1000 < 30 AND z > 0.5")) {
            Supplier<Result> fit = () -> new Parametric()
                    .setTimeCol("days / 365.25")
                    .setEventCol("status = 1")
                    .setCovariates("x", "z", "score", "site")
                    .setWhere(condition)
                    .analyze(Sparks.SPARK.read().parquet(file));
            Result batches = fit.get();
            Result rows = Sparks.under("udaf", fit);
            Tables.assertSameTable(batches.table("coefficients"), rows.table("coefficients"));
            Tables.assertSameTable(batches.table("summary"), rows.table("summary"));
        }
    }
}
