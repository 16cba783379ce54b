package dev.riskset.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** A Spark, fetched by Maven on first use, that runs the packaged jar in JVMs of its own. */
enum SparkHome {
    SPARK_3_5("3.5.10", "2.12.18", "spark-3"),
    SPARK_4_0("4.0.5", "2.13.16", "classic"),
    NEWEST("4.3.0", "2.13.18", "classic"),
    /** The newest release whose Connect server is published. */
    CONNECT_SERVER("4.2.0", "2.13.18", "connect-server"),
    CONNECT_CLIENT("4.2.0", "2.13.18", "connect-client");

    static final Path JAR = Path.of("target/riskset.jar").toAbsolutePath();
    static final Path TEST_CLASSES = Path.of("target/test-classes").toAbsolutePath();

    final String version;
    private final String scala;
    private final String profile;

    SparkHome(String version, String scala, String profile) {
        this.version = version;
        this.scala = scala;
        this.profile = profile;
    }

    /** Starts SparkSubmit with these arguments, over the settings in conf/local.conf. */
    Child submit(Object... arguments) throws IOException {
        return start(
                "",
                "org.apache.spark.deploy.SparkSubmit",
                Stream.concat(Stream.of("--properties-file", "conf/local.conf"), Stream.of(arguments))
                        .toArray());
    }

    /** Starts a class that has Spark, the jar and the tests' classes on its class path. A Connect server does not get the jar. */
    Child java(String main, Object... arguments) throws IOException {
        String client =
                this == CONNECT_CLIENT ? home() + "/jars/spark-connect-client-jvm_2.13-" + version + ".jar:" : "";
        return start(this == CONNECT_SERVER ? "" : client + JAR + ":", main, arguments);
    }

    private Child start(String first, String main, Object... arguments) throws IOException {
        Path home = home();
        ProcessBuilder process = new ProcessBuilder(Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                "@conf/jvm.options",
                                "-Xmx2g",
                                "-XX:TieredStopAtLevel=1",
                                "-Dlog4j2.configurationFile=conf/log4j2.properties",
                                "-cp",
                                first + home + "/jars/*:" + TEST_CLASSES,
                                main),
                        Stream.of(arguments))
                .map(Object::toString)
                .toList());
        process.environment()
                .putAll(Map.of(
                        "SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", binary(), "SPARK_LOCAL_IP", "127.0.0.1"));
        return new Child(process);
    }

    private Path home() throws IOException {
        Path home = Path.of("target/sparks", version + "-" + profile).toAbsolutePath();
        // Spark's launcher takes a folder with this file for an installation.
        if (!Files.exists(home.resolve("RELEASE"))) {
            new Child(new ProcessBuilder(
                            "mvn",
                            "-B",
                            "-q",
                            "-f",
                            "src/test/spark/pom.xml",
                            "-P" + profile,
                            "-Dspark.version=" + version,
                            "-Dscala.version=" + scala,
                            "-Dscala.binary=" + binary(),
                            "-DoutputDirectory=" + home.resolve("jars"),
                            "dependency:copy-dependencies"))
                    .succeed();
            Files.writeString(home.resolve("RELEASE"), "Spark " + version);
        }
        return home;
    }

    private String binary() {
        return scala.substring(0, scala.lastIndexOf('.'));
    }
}
