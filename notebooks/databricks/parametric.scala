// Databricks notebook source
// MAGIC %md
// MAGIC # Choosing and checking a parametric model
// MAGIC The simulated patients' times to death from their cancer follow a Weibull law. Can that be found from the data? Attach Riskset's
// MAGIC jar to the cluster or interpreter first.

// COMMAND ----------

import dev.riskset.parametric.{ChooseDistribution, Parametric}
import dev.riskset.registry.Simulate
import dev.riskset.report.Plots

val simulated = new Simulate().setPeople(50000).analyze(spark)
val patients = simulated.table("people").where("diagnosis IS NOT NULL").selectExpr("*", "dead AND cause = 'disease' AS died")

// COMMAND ----------

// MAGIC %md
// MAGIC ## Rank the families

// COMMAND ----------

display(new ChooseDistribution().setTimeCol("years").setEventCol("died").setCovariates("age", "site", "stage", "treated").transform(patients))

// COMMAND ----------

// MAGIC %md
// MAGIC ## Fit the Weibull, and compare it with the truth

// COMMAND ----------

val weibull = new Parametric().setTimeCol("years").setEventCol("died").setCovariates("age", "site", "stage", "treated").setPlots(true)
val model = weibull.fit(patients)
println(model)
display(model.coefficients.join(simulated.table("truth"), "term").select("term", "value", "estimate", "conf_low", "conf_high"))

// COMMAND ----------

// MAGIC %md
// MAGIC ## Check it

// COMMAND ----------

val plots = Plots.of(model)
displayHTML(plots.get("fitted").svg + plots.get("cox-snell").svg)

// COMMAND ----------

// MAGIC %md
// MAGIC ## Which family predicts five-year survival best?
// MAGIC Cross-validation by the Brier score; smaller is better. `CrossValidator` needs classic Spark.

// COMMAND ----------

import dev.riskset.evaluation.BrierEvaluator
import dev.riskset.parametric.HasDistribution
import org.apache.spark.ml.tuning.{CrossValidator, ParamGridBuilder}

val families = Seq("weibull", "lognormal")
val validated = (new CrossValidator()
  .setEstimator(weibull.setHorizon(5))
  .setEstimatorParamMaps(new ParamGridBuilder().addGrid(weibull.param(HasDistribution.DISTRIBUTION), families).build())
  .setEvaluator(new BrierEvaluator().setTimeCol("years").setEventCol("died").setHorizon(5))
  .setSeed(1)
  .fit(patients))
println(families.zip(validated.avgMetrics))
