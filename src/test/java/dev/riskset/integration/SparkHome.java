package dev.riskset.integration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A Spark, fetched from PyPI or Maven on first use, that runs the packaged jar in JVMs of its own. */
enum SparkHome {
    SPARK_3_5("3.5.10", "2.12", "pyspark"),
    SPARK_4_0("4.0.5", "2.13.16", "classic"),
    NEWEST("4.3.0", "2.13", "pyspark"),
    /** The newest release whose Connect server is published. */
    CONNECT_SERVER("4.2.0", "2.13.18", "connect-server"),
    CONNECT_CLIENT("4.2.0", "2.13.18", "connect-client");

    static final Path JAR = Path.of("target/riskset.jar").toAbsolutePath();
    static final Path TEST_CLASSES = Path.of("target/test-classes").toAbsolutePath();
    private static final String JAVA_HOME = System.getProperty("java.home");
    private static final String QUICK = "-XX:TieredStopAtLevel=1";
    private static final String LOGGING = "-Dlog4j2.configurationFile=conf/log4j2.properties";

    final String version;
    private final String scala;
    private final String profile;

    SparkHome(String version, String scala, String profile) {
        this.version = version;
        this.scala = scala;
        this.profile = profile;
    }

    /** Submits with these arguments, over the settings in conf/local.conf. Only PyPI's Sparks have the script. */
    Child submit(Object... arguments) throws IOException {
        Stream<Object> submission =
                Stream.concat(Stream.of("--properties-file", "conf/local.conf"), Stream.of(arguments));
        if (!isFromPypi()) {
            return startJava("", "org.apache.spark.deploy.SparkSubmit", submission);
        }
        return start(
                Stream.of(
                        home() + "/bin/spark-submit",
                        "--driver-memory=2g",
                        "--driver-class-path=" + TEST_CLASSES,
                        "--driver-java-options=--add-modules=jdk.incubator.vector " + QUICK + " " + LOGGING),
                submission);
    }

    /** Starts a class that has Spark, the jar and the tests' classes on its class path. A Connect server does not get the jar. */
    Child java(String main, Object... arguments) throws IOException {
        String client =
                this == CONNECT_CLIENT ? home() + "/jars/spark-connect-client-jvm_2.13-" + version + ".jar:" : "";
        return startJava(this == CONNECT_SERVER ? "" : client + JAR + ":", main, Stream.of(arguments));
    }

    private Child startJava(String first, String main, Stream<Object> arguments) throws IOException {
        String classPath = first + home() + "/jars/*:" + TEST_CLASSES;
        return start(
                Stream.of(
                        JAVA_HOME + "/bin/java", "@conf/jvm.options", "-Xmx2g", QUICK, LOGGING, "-cp", classPath, main),
                arguments);
    }

    private Child start(Stream<String> command, Stream<Object> arguments) throws IOException {
        ProcessBuilder process = new ProcessBuilder(
                Stream.concat(command, arguments.map(Object::toString)).toList());
        process.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        JAVA_HOME,
                        "SPARK_HOME",
                        home().toString(),
                        "SPARK_SCALA_VERSION",
                        scala.substring(0, "2.13".length()),
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "AWS_EC2_METADATA_DISABLED",
                        "true"));
        return new Child(process);
    }

    private boolean isFromPypi() {
        return profile.equals("pyspark");
    }

    private Path home() throws IOException {
        return isFromPypi() ? fetch("pyspark", version) : fetch("spark", version, scala, profile);
    }

    /** The folder of something in the tests' cache, which src/test/spark/fetch installs if need be. */
    static Path fetch(String... what) throws IOException {
        List<String> command = Stream.concat(Stream.of("src/test/spark/fetch"), Stream.of(what))
                .toList();
        List<String> lines =
                new Child(new ProcessBuilder(command)).succeed().lines().toList();
        return Path.of(lines.get(lines.size() - 1));
    }
}
