package dev.riskset.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.cli.Shell;
import dev.riskset.testing.Extract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar through SparkSubmit, with executors in JVMs of their own and files on a real HDFS. */
class ClusterIT {
    private static final List<String> TWO_EXECUTORS = List.of(
            "--master", "local-cluster[2,1,1024]",
            "--conf", "spark.riskset.execution=rdd",
            "--conf", "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
            "--conf", "spark.cores.max=2",
            "--conf", "spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf", "spark.scheduler.maxRegisteredResourcesWaitingTime=300s");

    @TempDir
    private static Path folder;

    private static MiniDFSCluster cluster;
    private static FileSystem hdfs;

    @BeforeAll
    static void startHdfs() throws IOException {
        cluster = new MiniDFSCluster.Builder(
                        new Configuration(), folder.resolve("hdfs").toFile())
                .build();
        cluster.waitActive();
        hdfs = cluster.getFileSystem();
        assertThat(cluster.getNameNode().getNameNodeAddress().getAddress().isLoopbackAddress())
                .isTrue();
        hdfs.copyFromLocalFile(path(Extract.write(folder.resolve("data"), 5000)), path("/data"));
    }

    @AfterAll
    static void stopHdfs() {
        cluster.shutdown();
    }

    private static org.apache.hadoop.fs.Path path(Object name) {
        return new org.apache.hadoop.fs.Path(name.toString());
    }

    private static Path download(String name) throws IOException {
        Path copy = folder.resolve(UUID.randomUUID().toString());
        hdfs.copyToLocalFile(false, path(name), path(copy), true);
        return copy;
    }

    private static Child submit(List<String> options, Object... command) throws IOException {
        return SparkHome.NEWEST.submit(Stream.of(options, List.of(SparkHome.JAR), List.of(command))
                .flatMap(List::stream)
                .toArray());
    }

    private static Object[] fit(Object data, Object output) {
        return new Object[] {
            "parametric",
            "--input",
            data + "/trial.csv",
            "--time",
            "time",
            "--event",
            "dead",
            "--covariates",
            "arm,age",
            "--distribution",
            "generalized-gamma",
            "--tables",
            "coefficients,covariance",
            "--output",
            output
        };
    }

    private static Object[] threeFits(Object data, Object output) {
        return new Object[] {
            "run", "src/test/resources/jobs/three-fits.yaml", "--set", "data=" + data, "--set", "output=" + output
        };
    }

    @Test
    void aFitOutlivesAnExecutor() throws IOException {
        List<String> options = new ArrayList<>(TWO_EXECUTORS);
        options.addAll(List.of("--conf", "spark.extraListeners=" + ExecutorKiller.class.getName()));
        assertThat(submit(options, fit(hdfs.getUri() + "/data", hdfs.getUri() + "/fit"))
                        .succeed())
                .contains("killing one of 2", "a pass after the loss");
        assertThat(Shell.run(fit(folder.resolve("data"), folder.resolve("fit"))).status())
                .isZero();
        Extract.assertSameTables(download("/fit"), folder.resolve("fit"));
    }

    @Test
    void aKilledDriverLosesNoResult() throws IOException {
        String output = hdfs.getUri() + "/results/out";
        submit(TWO_EXECUTORS, threeFits(hdfs.getUri() + "/data", output)).succeed();
        SortedMap<String, String> earlier = Extract.tables(download("/results/out"));
        assertThat(Shell.run(threeFits(folder.resolve("data"), folder.resolve("three")))
                        .status())
                .isZero();
        Extract.assertSameTables(download("/results/out"), folder.resolve("three"));

        Path other = Extract.write(folder.resolve("other"), 100);
        killBeforeItMoves("out", threeFits(other.toUri(), output));
        assertThat(Extract.tables(download("/results/out"))).isEqualTo(earlier);

        killBeforeItMoves("draft", threeFits(other.toUri(), output));
        assertThat(hdfs.exists(path("/results/out"))).isFalse();
        submit(List.of(), threeFits(folder.resolve("absent"), output)).end(2);
        assertThat(Extract.tables(download("/results/out"))).isEqualTo(earlier);
        assertThat(hdfs.listStatus(path("/results"))).hasSize(1);
    }

    private static void killBeforeItMoves(String name, Object[] command) throws IOException {
        List<String> stalling = List.of(
                "--conf", "spark.hadoop.fs.hdfs.impl=" + StallingHdfs.class.getName(),
                "--conf", "spark.hadoop." + StallingHdfs.SETTING + "=" + name);
        try (Child driver = submit(stalling, command)) {
            assertThat(driver.await(StallingHdfs.STALLED)).isEqualTo(name);
        }
    }
}
