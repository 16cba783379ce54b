# Databricks notebook source
# MAGIC %md
# MAGIC # Life tables and net survival
# MAGIC A simulated population register, with a cancer register inside it. Install Riskset's wheel first.

# COMMAND ----------

import riskset

people = riskset.simulate(people=200000).people
people.show(10)

# COMMAND ----------

# MAGIC %md
# MAGIC ## A life table for each sex
# MAGIC Each life line is split by age, straight from its dates.

# COMMAND ----------

dates = {"birth": "birth", "exit": "exit", "event": "dead", "end": 2020}
life = riskset.life_table(people, **dates, entry="entry", by="sex", age_breaks="0, 1, 5 to 95 by 5")
life.table.show(50)
life.plots

# COMMAND ----------

# MAGIC %md
# MAGIC ## Net survival by site
# MAGIC Pohar Perme's estimate: how the patients would have survived if only the cancer could kill. The life table above gives the
# MAGIC population's rates.

# COMMAND ----------

patients = people.where("diagnosis IS NOT NULL")
net = riskset.relative_survival(patients, **dates, origin="diagnosis", by="site", population=life.table, match="sex")
net.curve.where("time IN (1, 5)").select("site", "time", "observed", "relative", "conf_low", "conf_high").show()
net.plots["net-survival"]
