// Databricks notebook source
// MAGIC %md
// MAGIC # A trial, from curves to Cox
// MAGIC Simulated patients with a cancer, of whom some were treated. Attach Riskset's jar to the cluster or interpreter first.

// COMMAND ----------

import dev.riskset.cox.Cox
import dev.riskset.curves.{Compare, KaplanMeier}
import dev.riskset.registry.Simulate
import dev.riskset.report.Plots

val patients = new Simulate().setPeople(20000).analyze(spark).table("people").where("diagnosis IS NOT NULL")
display(patients.select("id", "age", "site", "stage", "treated", "years", "dead").limit(10))

// COMMAND ----------

// MAGIC %md
// MAGIC ## Look at the curves first

// COMMAND ----------

val curves = new KaplanMeier().setTimeCol("years").setEventCol("dead").setByCols("treated").setTimes(1, 5).fit(patients)
displayHTML(Plots.of(curves).get("survival").svg)
display(curves.at)

// COMMAND ----------

// MAGIC %md
// MAGIC ## Is the difference more than chance?
// MAGIC The log-rank test, within sites.

// COMMAND ----------

display(new Compare().setTimeCol("years").setEventCol("dead").setGroupCol("treated").setStrataCols("site").transform(patients))

// COMMAND ----------

// MAGIC %md
// MAGIC ## Adjust for age and stage
// MAGIC Each site keeps a baseline hazard of its own.

// COMMAND ----------

val cox = new Cox().setTimeCol("years").setEventCol("dead").setCovariates("treated", "age", "stage").setStrataCols("site")
val model = cox.fit(patients)
println(model)
displayHTML(Plots.of(model).get("forest").svg)

// COMMAND ----------

// MAGIC %md
// MAGIC ## Are the hazards proportional?

// COMMAND ----------

display(model.phTest)
displayHTML(Plots.of(model).get("schoenfeld").svg)

// COMMAND ----------

// MAGIC %md
// MAGIC ## Five-year survival of two new patients

// COMMAND ----------

val newcomers = spark.sql("SELECT * FROM VALUES (true, 60, 'II', 'colon'), (false, 60, 'II', 'colon') AS t(treated, age, stage, site)")
display(cox.setPredict(newcomers).setTimes(5).fit(patients).predictions)

// COMMAND ----------

// MAGIC %md
// MAGIC ## The same curves in SQL

// COMMAND ----------

dev.riskset.sql.SqlFunctions.register(spark)
patients.createOrReplaceTempView("patients")
display(spark.sql("""
  SELECT treated, inline(km.curve)
  FROM (SELECT treated, kaplan_meier(ceil(years), dead) AS km FROM patients GROUP BY treated)"""))
