# Does a drug prolong life? These synthetic patients take one that does nothing, and the job estimates its effect twice.
# The naive model calls a patient treated from the diagnosis on, and finds the drug protective: to start it, one must survive.
# The time-dependent model counts a patient as untreated until the first prescription, and finds no effect.
output: ${output:-../out/prescriptions}
steps:
  synthetic:
    analysis: simulate
    people: ${size:-1000000}
    prescriptions: true
    tables: [people, prescriptions]
    format: parquet

  rows:
    analysis: episodes
    input: step:synthetic/people
    where: diagnosis IS NOT NULL
    id: id
    entry: diagnosis
    exit: exit
    event: dead
    end: 2020
    records: step:synthetic/prescriptions
    record-time: date
    ever: [true AS drug, true AS current_use]
    duration: {current_use: supply + 30}
    format: parquet

  time-dependent:
    analysis: cox
    input: step:rows/episodes
    entry: entry
    time: time
    event: event
    covariates: [drug, age, site, stage]

  # The mistake, made on purpose: every prescription is dated before the diagnosis. That leaves one row for each patient.
  ever-treated:
    analysis: episodes
    input: step:synthetic/people
    where: diagnosis IS NOT NULL
    id: id
    entry: diagnosis
    exit: exit
    event: dead
    end: 2020
    records: step:synthetic/prescriptions
    record-time: DATE '1900-01-01'
    ever: [true AS drug]
    format: parquet

  patients:
    analysis: describe
    input: step:ever-treated/episodes
    variables: [age, sex, site, stage, time, event]
    categorical: [event]
    group: drug

  naive:
    analysis: cox
    input: step:ever-treated/episodes
    time: time
    event: event
    covariates: [drug, age, site, stage]
