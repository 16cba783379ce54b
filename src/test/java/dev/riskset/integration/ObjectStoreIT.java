package dev.riskset.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.cli.Shell;
import dev.riskset.testing.Extract;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Job files, input and output on S3A, whose endpoint only Spark's settings give. */
class ObjectStoreIT {
    @TempDir
    private Path folder;

    private static String job(Object data, Object output) {
        return "{analysis: kaplan-meier, input: '%s/trial.csv', time: time, event: dead, by: arm, output: '%s'}"
                .formatted(data, output);
    }

    /** The result of the job on so many rows, from the local disk. */
    private Path local(String name, int rows) throws IOException {
        Path data = Extract.write(folder.resolve(name + "-data"), rows);
        Path job = Files.writeString(folder.resolve(name + ".yaml"), job(data, folder.resolve(name)));
        assertThat(Shell.run("run", job).status()).isZero();
        return folder.resolve(name);
    }

    private static Child submit(Moto s3, String fileSystem, String... command) throws IOException {
        // The versions that go with this Spark's Hadoop.
        Path jars = SparkHome.fetch(
                "jars",
                "s3a-3.3.4",
                "org.apache.hadoop:hadoop-aws:3.3.4",
                "com.amazonaws:aws-java-sdk-bundle:1.12.262");
        Stream<Object> options = Stream.of(
                "--driver-class-path=" + SparkHome.TEST_CLASSES + File.pathSeparator + jars + "/*",
                "--conf=spark.hadoop.fs.s3a.impl=" + fileSystem,
                SparkHome.JAR);
        return SparkHome.SPARK_3_5.submit(Stream.concat(Stream.concat(s3.settings(), options), Stream.of(command))
                .toArray());
    }

    @Test
    void aKilledDriverLeavesNoManifestAndLosesNoResult() throws IOException {
        Path earlier = local("earlier", 50);
        Path fresh = local("fresh", 200);
        String jobs = Moto.BUCKET + "/jobs/";
        try (Moto s3 = new Moto()) {
            s3.createBucket();
            s3.put("data/trial.csv", Files.readString(folder.resolve("fresh-data/trial.csv")));
            s3.upload(earlier, "results/cut/");
            s3.upload(earlier, "results/whole/");
            s3.put("jobs/cut.yaml", job(Moto.BUCKET + "/data", Moto.BUCKET + "/results/cut"));
            s3.put("jobs/failing.yaml", job(Moto.BUCKET + "/absent", Moto.BUCKET + "/results/cut"));
            s3.put("jobs/whole.yaml", job(Moto.BUCKET + "/data", Moto.BUCKET + "/results/whole"));

            try (Child driver = submit(s3, StallingS3.class.getName(), "run", jobs + "cut.yaml")) {
                driver.await(StallingHdfs.STALLED);
            }
            assertThat(s3.keys("results/cut/"))
                    .contains("results/cut/curve.csv")
                    .doesNotContain("results/cut/summary.csv", "results/cut/manifest.json");

            String s3a = "org.apache.hadoop.fs.s3a.S3AFileSystem";
            submit(s3, s3a, "run", "--keep-going", jobs + "failing.yaml", jobs + "whole.yaml")
                    .end(2);
            Path after = s3.download("results/", folder.resolve("after"));
            assertThat(after.toFile().list()).containsOnly("cut", "whole");
            Extract.assertSameTables(after.resolve("cut"), earlier);
            assertThat(after.resolve("cut/manifest.json")).hasSameTextualContentAs(earlier.resolve("manifest.json"));
            Extract.assertSameTables(after.resolve("whole"), fresh);
            assertThat(after.resolve("whole/manifest.json")).content().contains(Moto.BUCKET + "/data/trial.csv");
        }
    }
}
