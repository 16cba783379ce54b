-- Databricks notebook source
-- MAGIC %md
-- MAGIC # A trial in SQL
-- MAGIC Simulated patients with a cancer, of whom some were treated. Attach Riskset's jar to the cluster or interpreter first.

-- COMMAND ----------

CREATE OR REPLACE TEMPORARY VIEW people USING riskset OPTIONS (analysis 'simulate', people 20000, table 'people');
CREATE OR REPLACE TEMPORARY VIEW patients AS SELECT * FROM people WHERE diagnosis IS NOT NULL;
SELECT id, age, site, stage, treated, years, dead FROM patients LIMIT 10

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## Survival after one and five years
-- MAGIC With `table`, a view is that one table.

-- COMMAND ----------

CREATE OR REPLACE TEMPORARY VIEW survival USING riskset OPTIONS (
  analysis 'kaplan-meier', input 'table:patients', time 'years', event 'dead', by 'treated', times '1, 5', table 'at');
SELECT * FROM survival

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## A Cox model
-- MAGIC Without `table`, a view holds the fit and lists its tables.

-- COMMAND ----------

CREATE OR REPLACE TEMPORARY VIEW fit USING riskset OPTIONS (
  analysis 'cox', input 'table:patients', time 'years', event 'dead', covariates 'treated, age, stage', strata 'site');
SELECT * FROM fit

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## Its tables and warnings
-- MAGIC These fit nothing again.

-- COMMAND ----------

CREATE OR REPLACE TEMPORARY VIEW coefficients USING riskset OPTIONS (result 'fit', table 'coefficients');
SELECT term, ratio, ratio_conf_low, ratio_conf_high, p_value FROM coefficients

-- COMMAND ----------

CREATE OR REPLACE TEMPORARY VIEW checks USING riskset OPTIONS (result 'fit', table 'ph_test');
SELECT * FROM checks

-- COMMAND ----------

CREATE OR REPLACE TEMPORARY VIEW doubts USING riskset OPTIONS (result 'fit', table 'warnings');
SELECT * FROM doubts

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## Five-year survival of two new patients

-- COMMAND ----------

CREATE OR REPLACE TEMPORARY VIEW newcomers AS
  SELECT * FROM VALUES (true, 60, 'II', 'colon'), (false, 60, 'II', 'colon') AS t(treated, age, stage, site);
CREATE OR REPLACE TEMPORARY VIEW predicted USING riskset OPTIONS (result 'fit', input 'table:newcomers', times 5, table 'predictions');
SELECT * FROM predicted
