# Age-standardised five-year net survival by site, for the two five-year periods that end with the year.
#
#   jobs/riskset run jobs/cancer-survival.yaml --set year=2019 --set people=/data/people.parquet \
#     --set patients=/data/patients.parquet --set output=/data/tables
#
# people is as in life-tables.yaml. patients has sex, site, the dates birth, diagnosis and exit, and dead.
# Both must be complete for the ten years. Patients diagnosed before those are left out, since only the survivors may be known.
output: ${output}/survival-${year}
steps:
  life-table:
    analysis: life-table
    input: ${people}
    birth: birth
    entry: entry
    exit: exit
    event: dead
    end: ${year+1}
    by: [sex]
    period-breaks: ["${year-9} to ${year+1}"]
    age-breaks: [0 to 110]
    male: sex = 'M'
    ax: andreev-kingkade
    smooth-from: auto

  # Those diagnosed in each period. Fewer and fewer of the later one's patients have been followed for long.
  by-diagnosis:
    analysis: relative-survival
    input: ${patients}
    where: year(diagnosis) BETWEEN ${year-9} AND ${year}
    birth: birth
    origin: diagnosis
    exit: exit
    event: dead
    end: ${year+1}
    by: [site, "IF(year(diagnosis) < ${year-4}, ${year-9}, ${year-4}) AS period"]
    population: step:life-table/table
    match: [sex]
    standard: ${standard:-icss1}
    min-count: ${min-count:-5}

  # Period analysis: all follow-up that fell into the last five years, whenever the diagnosis was.
  latest-period:
    analysis: relative-survival
    input: ${patients}
    where: year(diagnosis) BETWEEN ${year-9} AND ${year}
    birth: birth
    origin: diagnosis
    exit: exit
    event: dead
    start: ${year-4}
    end: ${year+1}
    by: [site]
    population: step:life-table/table
    match: [sex]
    standard: ${standard:-icss1}
    min-count: ${min-count:-5}
