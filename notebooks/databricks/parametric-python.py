# Databricks notebook source
# MAGIC %md
# MAGIC # Choosing and checking a parametric model
# MAGIC The simulated patients' times to death from their cancer follow a Weibull law. Can that be found from the data? Install
# MAGIC Riskset's wheel first.

# COMMAND ----------

import riskset

simulated = riskset.simulate(people=50000)
patients = simulated.people.where("diagnosis IS NOT NULL").selectExpr("*", "dead AND cause = 'disease' AS died")
model = {"time": "years", "event": "died", "covariates": ["age", "site", "stage", "treated"]}

# COMMAND ----------

# MAGIC %md
# MAGIC ## Rank the families

# COMMAND ----------

riskset.choose_distribution(patients, **model)

# COMMAND ----------

# MAGIC %md
# MAGIC ## Fit the Weibull, and compare it with the truth

# COMMAND ----------

fit = riskset.parametric(patients, **model, plots=True)
fit.coefficients.join(simulated.truth, "term").select("term", "value", "estimate", "conf_low", "conf_high").show()

# COMMAND ----------

# MAGIC %md
# MAGIC ## Check it

# COMMAND ----------

fit.plots["fitted"]

# COMMAND ----------

fit.plots["cox-snell"]

# COMMAND ----------

# MAGIC %md
# MAGIC ## Which family predicts five-year survival best?
# MAGIC Cross-validation by the Brier score; smaller is better.

# COMMAND ----------

from pyspark.ml.tuning import CrossValidator, ParamGridBuilder

from riskset.ml import BrierEvaluator, Parametric

families = ["weibull", "lognormal"]
stage = Parametric(**model, horizon=5)
validated = CrossValidator(
    estimator=stage,
    estimatorParamMaps=ParamGridBuilder().addGrid(stage.distribution, families).build(),
    evaluator=BrierEvaluator(time="years", event="died", horizon=5),
    seed=1,
).fit(patients)
dict(zip(families, validated.avgMetrics, strict=True))
