// Databricks notebook source
// MAGIC %md
// MAGIC # Life tables and net survival
// MAGIC A simulated population register, with a cancer register inside it. Attach Riskset's jar to the cluster or interpreter first.

// COMMAND ----------

import dev.riskset.registry.{LifeTable, RelativeSurvival, Simulate}
import dev.riskset.report.Plots

val people = new Simulate().setPeople(200000).analyze(spark).table("people")
display(people.limit(10))

// COMMAND ----------

// MAGIC %md
// MAGIC ## A life table for each sex
// MAGIC Each life line is split by age, straight from its dates. `analyze` gives all tables and the warnings.

// COMMAND ----------

val life = (new LifeTable()
  .setBirthCol("birth").setEntryCol("entry").setExitCol("exit").setEventCol("dead").setEnd("2020")
  .setByCols("sex").setAgeBreaks("0, 1, 5 to 95 by 5")
  .analyze(people))
println(life.warnings)
display(life.table("table"))

// COMMAND ----------

displayHTML(Plots.of(life).html)

// COMMAND ----------

// MAGIC %md
// MAGIC ## Net survival by site
// MAGIC Pohar Perme's estimate: how the patients would have survived if only the cancer could kill. The life table above gives the
// MAGIC population's rates.

// COMMAND ----------

val net = (new RelativeSurvival()
  .setBirthCol("birth").setOriginCol("diagnosis").setExitCol("exit").setEventCol("dead").setEnd("2020")
  .setWhere("diagnosis IS NOT NULL").setByCols("site")
  .setPopulation(life.table("table")).setMatchCols("sex")
  .analyze(people))
displayHTML(Plots.of(net).get("net-survival").svg)
display(net.table("curve").where("time IN (1, 5)").select("site", "time", "observed", "relative", "conf_low", "conf_high"))
