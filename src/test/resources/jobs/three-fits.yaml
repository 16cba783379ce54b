output: ${output}
steps:
  kaplan-meier: {analysis: kaplan-meier, input: "${data}/trial.csv", time: "time / 12", event: "cause = 1 OR dead AND arm <> 'drug'", by: arm}
  weibull: {analysis: parametric, input: "${data}/trial.csv", time: time, event: dead, covariates: [arm, age], tables: coefficients}
  cox: {analysis: cox, input: "${data}/trial.csv", time: time, event: dead, covariates: [arm, age], tables: [coefficients, baseline]}
