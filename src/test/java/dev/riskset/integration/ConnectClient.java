package dev.riskset.integration;

import dev.riskset.cli.Main;
import dev.riskset.cox.Cox;
import dev.riskset.cox.CoxModel;
import java.util.Arrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Fits through the API and then runs a command, as a Databricks JAR task would, in a remote session. */
public final class ConnectClient {
    private ConnectClient() {}

    /** Takes the port, the jar, whether to cache, the data's folder, and then the command. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        // The tests are compiled against Spark 3.5, which has no such methods.
        SparkSession.Builder builder = SparkSession.builder();
        SparkSession.Builder.class.getMethod("connect").invoke(builder);
        SparkSession.Builder.class.getMethod("remote", String.class).invoke(builder, "sc://127.0.0.1:" + arguments[0]);
        SparkSession spark = builder.getOrCreate();
        SparkSession.class.getMethod("addArtifact", String.class).invoke(spark, arguments[1]);
        spark.conf().set("spark.riskset.cache", arguments[2]);
        System.out.println(spark.getClass().getName());

        Dataset<Row> trial =
                spark.read().option("header", true).option("inferSchema", true).csv(arguments[3] + "/trial.csv");
        CoxModel model = new Cox()
                .setTimeCol("time")
                .setEventCol("dead")
                .setCovariates("arm", "age")
                .fit(trial);
        System.out.println("terms: " + model.coefficients().count());
        Main.main(Arrays.copyOfRange(arguments, 4, arguments.length));
        spark.stop();
    }
}
