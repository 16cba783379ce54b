# One case of each analysis, on the files of testing.Extract.
output: ${output}
steps:
  simulate: {analysis: simulate, people: 2000, format: parquet}
  kaplan-meier: {analysis: kaplan-meier, input: "${data}/trial.csv", time: time, event: dead, by: arm, times: [1, 2]}
  clinical-life-table: {analysis: clinical-life-table, input: "${data}/trial.xlsx", time: time, event: dead, width: 1}
  compare: {analysis: compare, input: "${data}/trial.csv", time: time, event: dead, group: arm}
  life-table:
    {analysis: life-table, input: "step:simulate/people", birth: birth, entry: entry, exit: exit, event: dead, end: 2020,
     by: sex, age-breaks: [0 to 80 by 20]}
  person-years:
    {analysis: person-years, input: "step:simulate/people", birth: birth, entry: entry, exit: exit, event: dead, end: 2020,
     by: sex, age-breaks: [0 to 80 by 20]}
  years:
    {analysis: person-years, input: "step:simulate/people", birth: birth, entry: entry, exit: exit, event: dead, end: 2020,
     age-breaks: [0, 70], period-breaks: [2012 to 2020 by 2]}
  forecast: {analysis: forecast, input: "step:years/cells", age: age, period: period, deaths: events, exposure: exposure, horizon: 3}
  rates: {analysis: rates, input: "step:person-years/cells", events: events, exposure: exposure, group: sex}
  standardize:
    {analysis: standardize, input: "step:person-years/cells", age: age, events: events, exposure: exposure, group: sex,
     standard: average}
  trend: {analysis: trend, input: "step:person-years/cells", period: age, events: events, exposure: exposure}
  decompose: {analysis: decompose, input: "step:person-years/cells", age: age, deaths: events, exposure: exposure, group: sex}
  relative-survival:
    {analysis: relative-survival, input: "step:simulate/people", where: diagnosis IS NOT NULL, birth: birth, origin: diagnosis,
     exit: exit, event: dead, end: 2020, population: "step:life-table/table", match: sex, breaks: [0 to 3]}
  prevalence:
    {analysis: prevalence, input: "step:simulate/people", where: diagnosis IS NOT NULL, birth: birth, origin: diagnosis,
     exit: exit, event: dead, index-date: 2020, age-breaks: [0, 65]}
  parametric:
    {analysis: parametric, input: "${data}/trial.csv", time: time, event: dead, covariates: [arm, age],
     predict: "${data}/trial.csv", times: 1}
  distribution: {analysis: distribution, distribution: weibull, parameters: {lambda: 0.5, gamma: 2}, times: [1, 2]}
  choose-distribution:
    {analysis: choose-distribution, input: "${data}/trial.csv", time: time, event: dead,
     distributions: [exponential, weibull, lognormal]}
  goodness-of-fit: {analysis: goodness-of-fit, input: "${data}/trial.csv", time: time, event: dead, parameters: {gamma: 1}}
  compare-parametric: {analysis: compare-parametric, input: "${data}/trial.csv", time: time, event: dead, group: arm}
  cox:
    {analysis: cox, input: "${data}/trial.csv", time: time, event: dead, covariates: [arm, age],
     predict: "${data}/trial.csv", times: 1}
  recurrent: {analysis: recurrent, input: "${data}/trial.csv", id: pair, entry: entry, time: exit, event: dead, covariates: age}
  cumulative-incidence: {analysis: cumulative-incidence, input: "${data}/trial.csv", time: time, cause: cause, group: arm}
  fine-gray: {analysis: fine-gray, input: "${data}/trial.csv", time: time, cause: cause, cause-of-interest: 1, covariates: arm}
  multi-state: {analysis: multi-state, input: "${data}/trial.csv", time: time, to: cause, covariates: arm, times: [1, 2]}
  additive-hazards: {analysis: additive-hazards, input: "${data}/trial.csv", time: time, event: dead, covariates: [arm, age], times: [1]}
  validate: {analysis: validate, input: "${data}/trial.csv", time: time, event: dead, risk: age / 200, times: [1, 2]}
  proportions: {analysis: proportions, input: "${data}/trial.csv", outcome: dead, by: arm}
  describe: {analysis: describe, input: "${data}/trial.csv", variables: [age, cause], categorical: cause, group: arm}
  contingency: {analysis: contingency, input: "${data}/trial.csv", outcome: dead, group: arm}
  logistic: {analysis: logistic, input: "${data}/trial.csv", outcome: dead, covariates: [arm, age]}
  conditional-logistic: {analysis: conditional-logistic, input: "${data}/trial.csv", outcome: dead, strata: pair, covariates: age}
  multinomial: {analysis: multinomial, input: "${data}/trial.csv", outcome: cause, covariates: age}
  ordinal: {analysis: ordinal, input: "${data}/trial.csv", outcome: cause, covariates: age}
  poisson: {analysis: poisson, input: "${data}/trial.csv", events: dead, exposure: time, covariates: arm}
  episodes:
    {analysis: episodes, input: "step:simulate/people", id: id, entry: entry, exit: exit, event: dead, end: 2020,
     records: "step:simulate/people", record-time: diagnosis, ever: [site AS diagnosed], format: parquet}
  pseudo-values: {analysis: pseudo-values, input: "${data}/trial.csv", time: time, event: dead, times: 1}
  linear: {analysis: linear, input: "${data}/trial.csv", outcome: time, covariates: [arm, age]}
