package dev.riskset.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.cli.Shell;
import dev.riskset.notebooks.CellRunner;
import dev.riskset.testing.Extract;
import dev.riskset.testing.Models;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The one packaged jar on every Spark that we support, against the results of the tests' own session. */
class SparkVersionsIT {
    private static final String EVERY_ANALYSIS = "src/test/resources/jobs/every-analysis.yaml";
    private static final String THREE_FITS = "src/test/resources/jobs/three-fits.yaml";

    @TempDir
    private static Path folder;

    private static Object[] run(String job, String output) {
        return new Object[] {"run", job, "--set", "data=" + folder, "--set", "output=" + folder.resolve(output)};
    }

    private static Object[] joined(Object[] last, Object... first) {
        return Stream.concat(Stream.of(first), Stream.of(last)).toArray();
    }

    @BeforeAll
    static void runHere() throws IOException {
        Extract.write(folder, 200);
        for (Shell shell : List.of(Shell.run(run(EVERY_ANALYSIS, "every")), Shell.run(run(THREE_FITS, "three")))) {
            assertThat(shell.status()).as(shell.err()).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SPARK_3_5", "SPARK_4_0", "NEWEST"})
    void everyAnalysisGivesTheSameTables(SparkHome spark) throws IOException {
        spark.submit(joined(run(EVERY_ANALYSIS, spark.name()), SparkHome.JAR)).succeed();
        Extract.assertSameTables(folder.resolve(spark.name()), folder.resolve("every"));
        assertThat(folder.resolve(spark.name()).resolve("manifest.json"))
                .content()
                .contains(spark.version);
    }

    @ParameterizedTest
    @CsvSource({"SPARK_4_0, rdd", "SPARK_4_0, udaf"})
    void theDistributedPathsLink(SparkHome spark, String execution) throws IOException {
        spark.submit(joined(
                        run(THREE_FITS, execution), "--conf", "spark.riskset.execution=" + execution, SparkHome.JAR))
                .succeed();
        Extract.assertSameTables(folder.resolve(execution), folder.resolve("three"));
    }

    @ParameterizedTest
    @EnumSource(names = {"SPARK_3_5", "NEWEST"})
    void everyCellOfTheNotebooksRuns(SparkHome spark) throws IOException {
        assertThat(spark.java(CellRunner.class.getName()).succeed())
                .contains("parametric ran", "registry ran", "trial ran", "\n%html <svg")
                .doesNotContain("%text %html");
    }

    @Test
    void aPipelineSavedOnSpark3PredictsTheSameOnSpark4(@TempDir Path own) throws IOException {
        SparkHome.SPARK_3_5.java(Models.class.getName(), "save", own).succeed();
        SparkHome.NEWEST.java(Models.class.getName(), "load", own).succeed();
        Extract.assertSameTables(own.resolve("load"), own.resolve("save"));
    }

    @Test
    void aConnectClientFitsWithAndWithoutCaching() throws IOException {
        try (Child server = SparkHome.CONNECT_SERVER.java(ConnectServer.class.getName())) {
            String port = server.await(ConnectServer.LISTENING);
            for (String cache : List.of("true", "false")) {
                String output = SparkHome.CONNECT_CLIENT
                        .java(
                                ConnectClient.class.getName(),
                                joined(run(THREE_FITS, cache), port, SparkHome.JAR, cache, folder))
                        .succeed();
                assertThat(output).contains("org.apache.spark.sql.connect.SparkSession", "terms: 2");
                Extract.assertSameTables(folder.resolve(cache), folder.resolve("three"));
                assertThat(folder.resolve(cache).resolve("manifest.json"))
                        .content()
                        .contains("cache\" : " + cache);
            }
        }
    }
}
