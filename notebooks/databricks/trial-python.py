# Databricks notebook source
# MAGIC %md
# MAGIC # A trial, from curves to Cox
# MAGIC Simulated patients with a cancer, of whom some were treated. Install Riskset's wheel first.

# COMMAND ----------

import pandas

import riskset

patients = riskset.simulate(people=20000).people.where("diagnosis IS NOT NULL")
patients.select("id", "age", "site", "stage", "treated", "years", "dead").show(10)

# COMMAND ----------

# MAGIC %md
# MAGIC ## Look at the curves first

# COMMAND ----------

curves = riskset.kaplan_meier(patients, time="years", event="dead", by="treated", times=[1, 5])
curves.at.show()
curves.plots["survival"]

# COMMAND ----------

# MAGIC %md
# MAGIC ## Is the difference more than chance?
# MAGIC The log-rank test, within sites.

# COMMAND ----------

riskset.compare(patients, time="years", event="dead", group="treated", strata="site")

# COMMAND ----------

# MAGIC %md
# MAGIC ## Adjust for age and stage
# MAGIC Each site keeps a baseline hazard of its own.

# COMMAND ----------

fit = riskset.cox(patients, time="years", event="dead", covariates=["treated", "age", "stage"], strata="site")
fit

# COMMAND ----------

# MAGIC %md
# MAGIC ## Are the hazards proportional?

# COMMAND ----------

fit.ph_test.show()
fit.plots["schoenfeld"]

# COMMAND ----------

# MAGIC %md
# MAGIC ## Five-year survival of two new patients

# COMMAND ----------

newcomers = pandas.DataFrame({"treated": [True, False], "age": 60, "stage": "II", "site": "colon"})
fit.predict(newcomers, times=5).show()
