# A statistical office's yearly release, on synthetic people. For your own records, delete the first step and point the two
# inputs that name it at them. results.xlsx and report.html are the release; the folders beside them are for the office alone.
output: ${output:-../out/release}
format: xlsx
steps:
  synthetic:
    analysis: simulate
    people: ${size:-1000000}
    regions: ${regions:-40}
    first-year: 1995
    last-year: ${year:-2019}
    male-ratio: 1.75
    region-ratio: 1.5
    improvement: 0.015
    prevalent: true
    format: parquet
    report: false

  # Deaths and person-years by sex, year and age. The living have no cause, so the rows of all causes together hold all the time.
  counts:
    analysis: person-years
    input: step:synthetic/people
    birth: birth
    entry: entry
    exit: exit
    event: dead
    end: ${year+1:-2019}
    by: [sex, cause]
    period-breaks: ["1995 to ${year+1:-2019}"]
    age-breaks: [0 to 100]
    format: parquet
    report: false

  national:
    analysis: life-table
    input: step:counts/cells
    period: period
    age: age
    deaths: events
    exposure: exposure
    by: [sex]
    period-breaks: ["${year-2:-2019}", "${year+1:-2019}"]
    age-breaks: [0, 1, 5 to 95 by 5]
    male: sex = 'M'
    ax: andreev-kingkade

  # Five years are pooled, and each region's rates follow the national ones of its sex unless its own deaths say otherwise.
  regional:
    analysis: life-table
    input: step:synthetic/people
    birth: birth
    entry: entry
    exit: exit
    event: dead
    end: ${year+1:-2019}
    by: [sex, region]
    period-breaks: ["${year-4:-2019}", "${year+1:-2019}"]
    age-breaks: [0, 1, 5 to 95 by 5]
    smoothing: topals
    match: [sex]
    min-count: ${min-count:-5}
    disclosure: ${disclosure:-basic}

  gap:
    analysis: decompose
    input: step:counts/cells
    where: period >= ${year-4:-2019}
    age: age
    deaths: events
    exposure: exposure
    age-breaks: [0, 1, 5 to 95 by 5]
    group: sex
    reference: {sex: M}
    causes: ["IF(cause <=> 'disease', events, 0) AS disease"]

  rates:
    analysis: standardize
    input: step:counts/cells
    age: age
    events: events
    exposure: exposure
    by: [sex, period]
    standard: esp2013
    per: 100000

  trend:
    analysis: trend
    input: step:rates/standardized
    period: period
    rate: rate
    std-error: std_error
    by: [sex]

  forecast:
    analysis: forecast
    input: step:counts/cells
    period: period
    age: age
    deaths: events
    exposure: exposure
    by: [sex]
    age-breaks: [0, 1, 5 to 95 by 5]
    horizon: 20

  outlook:
    analysis: life-table
    input: step:forecast/rates
    where: forecast AND period % 5 = 0
    age: age
    mx: mx
    by: [sex, period]
