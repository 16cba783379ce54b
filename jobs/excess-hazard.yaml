# Excess hazard ratios: patients' follow-up is split into cells, and a Poisson model explains the deaths beyond those expected.
#
#   jobs/riskset run jobs/excess-hazard.yaml --set patients=/data/patients.parquet --set population=/data/rates.csv \
#     --set output=/data/tables
#
# patients has sex, stage, the dates birth, diagnosis and exit, and dead. population has sex, age, mx and perhaps period.
# If patients diagnosed before some year are known only because they lived to see it, add --set start=YEAR.
# If exit is empty for those still alive, add --set end=YEAR. For rates by region too, add --set match=sex,region.
output: ${output}/excess-hazard
steps:
  split:
    analysis: person-years
    input: ${patients}
    birth: birth
    origin: diagnosis
    exit: exit
    event: dead
    start: ${start:-}
    end: ${end:-}
    by: [sex, stage]
    age-breaks: [0, 55, 65, 75]
    breaks: [0 to 5]
    # A death on a birthday stays with the time lived before it, so that no cell has deaths without exposure.
    boundary: earlier
    population: ${population}
    match: ${match:-sex}

  model:
    analysis: poisson
    input: step:split/cells
    events: events
    exposure: exposure
    expected: expected
    covariates: [stage, sex, age, follow_up]
    categorical: [age, follow_up]
    term-tests: true
