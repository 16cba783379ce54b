# A registry's yearly job, on synthetic people. For your own records, delete the first step and point the inputs at them.
output: ${output:-../out/registry}
steps:
  synthetic:
    analysis: simulate
    people: ${size:-1000000}
    format: parquet

  life-tables:
    analysis: life-table
    input: step:synthetic/people
    birth: birth
    entry: entry
    exit: exit
    event: dead
    end: 2020
    by: [sex, region]
    period-breaks: [2010, 2015, 2020]
    age-breaks: [0, 1, 5 to 95 by 5]
    ax: observed
    cause-deaths: cause = 'disease'

  curves:
    analysis: kaplan-meier
    input: step:synthetic/people
    where: diagnosis IS NOT NULL
    time: years
    event: dead
    by: [site, stage]
    times: [1, 5]

  weibull:
    analysis: parametric
    input: step:synthetic/people
    where: diagnosis IS NOT NULL
    time: years
    event: dead AND cause = 'disease'
    covariates: [age, site, stage, treated]
