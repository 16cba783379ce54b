package dev.riskset.integration;

import dev.riskset.cli.Main;
import org.apache.spark.sql.SparkSession;

/** Fits curves from Delta tables into Delta tables of the catalog, and prints what it then finds there. */
public final class DeltaUser {
    private static final String RESULT = "spark_catalog.reg.km";

    private DeltaUser() {}

    /** Takes a folder for a table. */
    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder().getOrCreate();
        spark.sql("CREATE DATABASE reg");
        spark.range(1, 501).write().saveAsTable("reg.people");
        fit(spark, "catalog", "table:spark_catalog.reg.people");

        // The first version's files stay in the folder.
        spark.range(1, 1001).write().save(arguments[0]);
        spark.range(1, 1001).write().mode("overwrite").save(arguments[0]);
        fit(spark, "folder", arguments[0]);

        System.out.println("format: "
                + spark.sql("DESCRIBE DETAIL " + RESULT + "_curve").head().<String>getAs("format"));
        System.out.println("tables: "
                + spark.sql("SHOW TABLES IN reg").where("NOT isTemporary").count());
        spark.stop();
    }

    private static void fit(SparkSession spark, String label, String input) {
        Main.main(new String[] {
            "kaplan-meier", "--input", input, "--time", "id", "--tables", "curve", "--output", "table:" + RESULT
        });
        System.out.println(label + " at risk: "
                + spark.sql("SELECT CAST(max(n_risk) AS INT) FROM " + RESULT + "_curve")
                        .head()
                        .get(0));
    }
}
