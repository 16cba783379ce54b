package dev.riskset.integration;

import java.util.Arrays;
import org.apache.spark.sql.SparkSession;

/** Starts a session without Riskset, adds the jar to it, and runs a command. */
public final class LateJar {
    private LateJar() {}

    /** Takes the jar, and then the command. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        SparkSession spark = SparkSession.builder().getOrCreate();
        spark.sql("ADD JAR '" + arguments[0] + "'");
        ClassLoader added = spark.sharedState().jarClassLoader();
        Thread.currentThread().setContextClassLoader(added);
        added.loadClass("dev.riskset.cli.Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) Arrays.copyOfRange(arguments, 1, arguments.length));
        spark.stop();
    }
}
