package dev.riskset.engine.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.riskset.curves.KaplanMeier;
import dev.riskset.curves.RiskSets;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Fingerprints;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Groups;
import dev.riskset.outcomes.Poisson;
import dev.riskset.parametric.Parametric;
import dev.riskset.parametric.ParametricModel;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What passes promise whatever the input, the cluster and its user do. */
class PassesTest {
    private static final AtomicInteger READ = new AtomicInteger();

    @TempDir
    private Path folder;

    /** A small input would be shuffled first, and Spark keeps a shuffle's rows. */
    private static Dataset<Row> ofUnknownSize(Dataset<Row> rows) {
        return Sparks.SPARK.createDataFrame(rows.javaRDD(), rows.schema());
    }

    @ParameterizedTest
    @ValueSource(strings = {"udaf", "rdd"})
    void anInputThatDiffersBetweenPassesIsRefused(String execution) {
        UDF1<Long, Integer> drifting = id -> READ.incrementAndGet();
        Dataset<Row> rows = ofUnknownSize(Sparks.SPARK
                .range(40)
                .withColumn(
                        "time", functions.udf(drifting, DataTypes.IntegerType).apply(functions.col("id"))));
        assertThatThrownBy(() -> Sparks.under(
                        execution,
                        () -> Sparks.with(
                                "spark.riskset.cache",
                                "false",
                                () -> new Parametric()
                                        .setTimeCol("time")
                                        .setEventCol("true")
                                        .fit(rows))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "changed between two passes", "other values in its 40 rows", "localCheckpoint");
    }

    @ParameterizedTest
    @ValueSource(strings = {"udaf", "rdd"})
    void aLazyTableSeesTheRowsOfTheFitOrFails(String execution) throws IOException {
        Path file = Files.writeString(folder.resolve("rows.csv"), "time,x\n1,1\n2,0\n3,1\n4,0\n");
        Sparks.under(execution, () -> {
            Dataset<Row> rows =
                    ofUnknownSize(Sparks.SPARK.read().option("header", true).csv(file.toString()));
            ParametricModel fit = new Parametric()
                    .setTimeCol("time")
                    .setEventCol("true")
                    .setCovariates("x + 0")
                    .setIdCol("time")
                    .fit(rows);
            Dataset<Row> residuals = fit.table("residuals");
            assertThat(residuals.collectAsList()).hasSize(4);
            Dataset<Row> curve = new KaplanMeier()
                    .setTimeCol("time")
                    .setEventCol("true")
                    .fit(rows)
                    .curve();
            try {
                Files.writeString(file, "time,x\n1,1\n2,0\n3,1\n9,0\n");
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            assertThatThrownBy(fit::tests).hasMessageContaining("changed between two passes");
            assertThatThrownBy(() -> fit.table("residuals").limit(1).collectAsList())
                    .hasStackTraceContaining("changed between two passes");
            // An RDD's shuffle is kept, and with it the rows of the fit.
            Throwable failure = catchThrowable(
                    () -> assertThat(Tables.column(curve, "time")).containsExactly(1, 2, 3, 4));
            assertThat(Optional.ofNullable(failure).stream())
                    .allMatch(any -> String.valueOf(any.getMessage()).contains("changed between two passes"));
            return rows;
        });
    }

    @Test
    void theSamplesOfAllGroupsTogetherAreBounded() {
        Block block = new Block(8192, new double[12][8192]);
        int groups = 20;
        int partitions = 16;
        int blocks = 5;
        long sampled = 0;
        for (int partition = 0; partition < partitions; partition++) {
            Sample sample = Sample.ofGroup((long) partitions * blocks * block.bytes(), groups);
            IntStream.range(0, blocks).forEach(k -> sample.add(block));
            sampled += sample.rows().orElseThrow().bytes();
        }
        assertThat(groups * sampled).isBetween(1L << 26, 1L << 27);
    }

    @Test
    void largeStatesAreSentInSeveralJobs() {
        Passes passes = Passes.over(UdafChunks.of(Sparks.SPARK, List.of(new Block(3, new double[1][3]))));
        IntFunction<Integer> jobs =
                size -> Sparks.jobsOf(() -> assertThat(passes.together(Collections.<Supplier<Double>>nCopies(
                                2,
                                () -> passes.fold(() -> Sums.zeros(size), (sums, rows) -> sums.add(0, rows.size()))
                                        .get(0))))
                        .containsExactly(3.0, 3.0));
        // The first fold has to guess at the number of partitions.
        assertThat(jobs.apply(1)).isPositive();
        assertThat(jobs.apply(1 << 21)).isEqualTo(2 * jobs.apply(1));
    }

    @Test
    @Timeout(60)
    void anInterruptedFitEndsAndLeavesNothingCached() throws InterruptedException {
        int cached = Sparks.SPARK.sparkContext().getPersistentRDDs().size();
        CountDownLatch started = new CountDownLatch(2);
        List<Throwable> failures = new ArrayList<>();
        Thread caller = new Thread(() -> failures.add(catchThrowable(() -> {
            try (Scope scope = new Scope(new Settings(Settings.Execution.RDD, true, Settings.KernelChoice.SCALAR))) {
                Cohort cohort = new Cohort(new RiskSets().setByCols("arm"), Samples.trial(), scope);
                new Groups<Sums>(cohort, () -> Sums.zeros(0), (none, rows) -> {}).fit((none, passes) -> {
                    started.countDown();
                    while (true) {
                        passes.fold(() -> Sums.zeros(0), (sums, rows) -> {});
                    }
                });
            }
        })));
        caller.start();
        started.await();
        caller.interrupt();
        caller.join();
        assertThat(failures)
                .singleElement()
                .extracting(Throwable::getMessage)
                .asString()
                .contains("interrupted");
        assertThat(Sparks.jobsOf(() -> LockSupport.parkNanos(300_000_000))).isZero();
        assertThat(Sparks.SPARK.sparkContext().getPersistentRDDs().size()).isEqualTo(cached);
    }

    @Test
    void aRefusedCacheIsDoneWithout() {
        @SuppressWarnings("unchecked")
        Chunks<Block> refusing = (Chunks<Block>) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Chunks.class}, (proxy, method, arguments) -> {
                    throw new UnsupportedOperationException("PERSIST TABLE is not supported on serverless compute");
                });
        try (Scope scope = new Scope(Sparks.SPARK)) {
            assertThat(scope.cache(refusing) == refusing).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void idsThatShareAHashStayApart(String execution) {
        // Found by a search for collisions.
        List<String> ids = List.of("pftbl3gtcfr", "p3g6ej5hj6p", "c", "d");
        assertThat(Fingerprints.FIRST.of(new Key(ids.get(0)))).isEqualTo(Fingerprints.FIRST.of(new Key(ids.get(1))));
        Dataset<Row> rows =
                Sparks.frame("id string, y int", 4, i -> new Object[] {ids.get(i), new int[] {1, 2, 4, 9}[i]});
        Dataset<Row> fit = Sparks.under(
                execution,
                () -> new Poisson()
                        .setEventsCol("y")
                        .setClusterCol("id")
                        .fit(rows)
                        .coefficients());
        // The residuals about the mean 4 are -3, -2, 0 and 5, and the information is 16.
        Tables.assertClose(1e-8, Tables.column(fit, "std_error"), Math.sqrt(9 + 4 + 25) / 16);
    }
}
