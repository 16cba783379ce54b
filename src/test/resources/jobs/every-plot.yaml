# Every kind of plot, on the files of testing.Extract, in so many groups. One group is named <script>.
output: ${output}
steps:
  synthetic: {analysis: simulate, people: "${people:-20000}", format: parquet}
  curves:
    analysis: kaplan-meier
    input: &trial ${data}/trial.csv
    time: time
    event: dead
    by: &by ["IF(pair % ${groups} = 0, '<script>window.ran = true</script>', concat('centre ', int(pair % ${groups}))) AS centre"]
  turnbull: {analysis: kaplan-meier, input: *trial, lower: floor(time), upper: "IF(dead = 1, floor(time) + 2, NULL)", by: *by}
  clinical: {analysis: clinical-life-table, input: *trial, time: time, event: dead, width: 1, by: *by}
  incidence: {analysis: cumulative-incidence, input: *trial, time: time, cause: cause, by: *by}
  states: {analysis: multi-state, input: *trial, time: time, to: cause, by: *by}
  additive: {analysis: additive-hazards, input: *trial, time: time, event: dead, covariates: [arm, age], by: *by}
  validate: {analysis: validate, input: *trial, time: time, event: dead, risk: age / 200, times: [1, 2], by: *by}
  weibull: {analysis: parametric, input: *trial, time: time, plots: true, by: *by}
  varying: {analysis: parametric, input: *trial, time: time, event: dead, distribution: royston-parmar, covariates: [arm, age],
            time-varying: {age: 1}, along: age, times: [0.5, 1, 2], by: *by}
  cure: {analysis: parametric, input: *trial, time: time, event: dead, cure: mixture, by: *by}
  cox: {analysis: cox, input: *trial, time: time, event: dead, covariates: [arm, age], id: pair, by: *by}
  standardized:
    {analysis: cox, input: *trial, time: time, event: dead, covariates: [arm, age], standardize: arm, times: [0 to 2 by 0.1],
     rmst-horizon: 2, by: *by}
  recurrent: {analysis: recurrent, input: *trial, id: pair, entry: entry, time: exit, event: dead, by: *by}
  pseudo: {analysis: pseudo-values, input: *trial, time: time, event: dead, times: [1, 2], by: *by}
  linear: {analysis: linear, input: *trial, outcome: time, covariates: [arm, age], by: *by}
  logistic: {analysis: logistic, input: *trial, outcome: time < 1, covariates: [arm, age], by: *by}
  describe: {analysis: describe, input: *trial, variables: [age, time, cause], categorical: cause, group: arm, by: *by}
  contingency: {analysis: contingency, input: *trial, outcome: time < 1, group: arm, by: *by}
  distribution: {analysis: distribution, parameters: {lambda: 0.5, gamma: 2}, times: [0 to 5 by 0.1]}
  life:
    analysis: life-table
    input: step:synthetic/people
    birth: birth
    entry: entry
    exit: exit
    event: dead
    end: 2020
    by: &area ["id % ${groups} AS area"]
    age-breaks: [0, 1, 5 to 85 by 5]
  national:
    {analysis: life-table, input: "step:synthetic/people", birth: birth, entry: entry, exit: exit, event: dead, end: 2020,
     age-breaks: [0 to 80 by 20], report: false}
  net:
    analysis: relative-survival
    input: step:synthetic/people
    where: diagnosis IS NOT NULL
    birth: birth
    origin: diagnosis
    exit: exit
    event: dead
    end: 2020
    by: *area
    population: step:national/table
  episodes:
    {analysis: episodes, input: "step:synthetic/people", id: id, entry: entry, exit: exit, event: dead, end: 2020,
     records: "step:synthetic/people", record-time: diagnosis, ever: [site AS diagnosed], format: parquet}
