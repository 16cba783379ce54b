# One calendar year's life tables by sex and region.
#
#   jobs/riskset run jobs/life-tables.yaml --set year=2019 --set people=/data/people.parquet --set output=/data/tables
#
# people has a row per resident: sex (F, M), region, the dates birth, entry and exit (empty if still there), and dead.
output: ${output}/life-tables-${year}
steps:
  counts:
    analysis: person-years
    input: ${people}
    birth: birth
    entry: entry
    exit: exit
    event: dead
    start: ${year}
    end: ${year+1}
    by: [sex, region]
    age-breaks: [0 to 110]

  national:
    analysis: life-table
    input: step:counts/cells
    age: age
    deaths: events
    exposure: exposure
    by: [sex]
    age-breaks: [0 to 110]
    male: sex = 'M'
    ax: andreev-kingkade
    smooth-from: auto

  regional:
    analysis: life-table
    input: step:counts/cells
    age: age
    deaths: events
    exposure: exposure
    by: [sex, region]
    age-breaks: [0, 1, 5 to 90 by 5]
    male: sex = 'M'
    ax: andreev-kingkade
    min-count: ${min-count:-5}
