package dev.riskset.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.cli.Shell;
import dev.riskset.testing.Extract;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on Spark as sites set it up: with Delta, with Kryo, or with the jar added late. */
class SitesIT {
    @TempDir
    private Path folder;

    @Test
    void deltaTablesGoInAndOut() throws IOException {
        Path jars = SparkHome.fetch(
                "jars", "delta-3.3.2", "io.delta:delta-spark_2.12:3.3.2", "io.delta:delta-storage:3.3.2");
        String classPath = String.join(
                File.pathSeparator, SparkHome.TEST_CLASSES.toString(), SparkHome.JAR.toString(), jars + "/*");
        String output = SparkHome.SPARK_3_5
                .submit(
                        "--driver-class-path=" + classPath,
                        "--conf=spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
                        "--conf=spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
                        "--conf=spark.sql.sources.default=delta",
                        "--conf=spark.databricks.delta.snapshotPartitions=1",
                        "--conf=spark.sql.warehouse.dir=" + folder.resolve("warehouse"),
                        "--class=" + DeltaUser.class.getName(),
                        SparkHome.JAR,
                        folder.resolve("people"))
                .succeed();
        assertThat(output.lines())
                .as(output)
                .contains("catalog at risk: 500", "folder at risk: 1000", "format: delta", "tables: 3");
    }

    @Test
    void kryoChangesNoAnswer() throws IOException {
        assertSameFit("--conf=spark.serializer=org.apache.spark.serializer.KryoSerializer", SparkHome.JAR);
    }

    @Test
    void theJarCanBeAddedToARunningSession() throws IOException {
        // With this name in a jar's place, spark-submit adds none.
        assertSameFit("--class=" + LateJar.class.getName(), "spark-internal", SparkHome.JAR);
    }

    private void assertSameFit(Object... submission) throws IOException {
        Extract.write(folder, 200);
        SparkHome.NEWEST
                .submit(Stream.concat(
                                Stream.concat(Stream.of("--conf=spark.riskset.execution=rdd"), Stream.of(submission)),
                                fit("there"))
                        .toArray())
                .succeed();
        assertThat(Shell.run(fit("here").toArray()).status()).isZero();
        Extract.assertSameTables(folder.resolve("there"), folder.resolve("here"));
    }

    private Stream<Object> fit(String output) {
        return Stream.concat(
                Stream.of("cox --time time --event dead --covariates arm,age --tables coefficients,baseline"
                        .split(" ", -1)),
                Stream.of("--input", folder.resolve("trial.csv"), "--output", folder.resolve(output)));
    }
}
