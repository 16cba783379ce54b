# A registry's yearly job, on synthetic people. For your own records, delete the first step and point the inputs at them.
output: ${output:-../out/registry}
steps:
  synthetic:
    analysis: simulate
    people: ${size:-1000000}
    first-year: 1995
    # Women outlive men by about five years, the regions differ, and death rates fall by 1% a year.
    male-ratio: 1.75
    region-ratio: 1.3
    improvement: 0.01
    prevalent: true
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
    period-breaks: [1995 to 2020 by 5]
    age-breaks: [0, 1, 5 to 95 by 5]
    ax: observed
    cause-deaths: cause = 'disease'

  # Those diagnosed during follow-up. Of earlier patients, only the survivors are known.
  curves:
    analysis: kaplan-meier
    input: step:synthetic/people
    where: diagnosis >= entry
    time: years
    event: dead
    by: [site, stage]
    times: [1, 5]

  # All patients. Those diagnosed earlier are at risk only from their entry into the registry.
  weibull:
    analysis: parametric
    input: step:synthetic/people
    where: diagnosis IS NOT NULL
    entry: greatest(0, datediff(entry, diagnosis) / 365.25)
    time: years
    event: dead AND cause = 'disease'
    covariates: [age, site, stage, treated]
