"""A function for each analysis. Made from the options by `mvn test -Dregenerate`; do not edit."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, TypedDict

from pyspark.sql import DataFrame, SparkSession

from riskset._results import Model, Result, evaluate, run
from riskset._values import Data, Pairs, Value, Values

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = [
    "describe",
    "kaplan_meier",
    "clinical_life_table",
    "compare",
    "life_table",
    "forecast",
    "person_years",
    "rates",
    "standardize",
    "trend",
    "decompose",
    "relative_survival",
    "prevalence",
    "parametric",
    "distribution",
    "choose_distribution",
    "goodness_of_fit",
    "compare_parametric",
    "cox",
    "additive_hazards",
    "recurrent",
    "cumulative_incidence",
    "fine_gray",
    "episodes",
    "multi_state",
    "proportions",
    "contingency",
    "logistic",
    "conditional_logistic",
    "multinomial",
    "ordinal",
    "poisson",
    "linear",
    "pseudo_values",
    "validate",
    "simulate",
    "brier",
    "concordance",
]


class Files(TypedDict, total=False):
    """How files are read and written."""

    input_format: Literal["csv", "parquet", "orc", "json", "xlsx", "dta", "sas7bdat"]
    encoding: Value
    delimiter: Value
    skip: int
    multi_line: bool
    sheet: Value
    columns: Values
    fill_down: Values
    unpivot: Pairs
    decimal: Value
    missing: Values
    types: Pairs
    date_format: Value
    latest_year: int
    output: Value
    format: Literal["csv", "parquet", "xlsx"]
    formula_guard: bool
    report: bool
    save_model: Value


class DescribeResult(Result):
    variables: DataFrame
    levels: DataFrame
    table_one: DataFrame


def describe(
    data: Data,
    *,
    reference: Pairs | None = None,
    min_count: float | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    variables: Values | None = None,
    categorical: Values | None = None,
    group: str | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> DescribeResult:
    """A paper's first table: counts, means and quartiles by group.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        reference: reference level of a categorical column; default the lowest
        min_count: empty the counts that are above 0, but below this
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        variables: columns to describe; a missing value leaves no row out
        categorical: numeric variables to count by their levels
        group: compare the levels of this column
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(DescribeResult, "describe", locals())


class KaplanMeierResult(Model):
    curve: DataFrame
    at: DataFrame
    quantiles: DataFrame
    summary: DataFrame
    follow_up: DataFrame
    intervals: DataFrame


def kaplan_meier(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    times: Values | None = None,
    quantiles: Values | None = None,
    conf_type: Literal["log-log", "log", "plain", "logit", "arcsin"] | None = None,
    plot_incidence: bool | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    rmst_horizon: float | None = None,
    landmark: float | None = None,
    band: Literal["hall-wellner", "equal-precision"] | None = None,
    band_range: Values | None = None,
    cluster: str | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> KaplanMeierResult:
    """Survival curves, quantiles and restricted means.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        lower: interval censoring: the event lies in (lower, upper]; empty is 0
        upper: equal to lower for an exact time; empty for a right-censored one
        times: times at which to report the estimates
        quantiles: shares having had the event (default 0.25, 0.5, 0.75)
        conf_type: scale of the confidence limits (default log-log)
        plot_incidence: draw the cumulative incidence, 1 - survival, in place of survival (default false)
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        rmst_horizon: end of the restricted mean; default each curve's last exit
        landmark: estimate survival among those still followed after this time
        band: add a confidence band that holds at all times at once
        band_range: the times between which the band holds; default the first and last event
        cluster: robust errors over these units; for inverse-probability weights, the person's id
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(KaplanMeierResult, "kaplan-meier", locals())


class ClinicalLifeTableResult(Result):
    intervals: DataFrame
    summary: DataFrame


def clinical_life_table(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    breaks: Values | None = None,
    width: float | None = None,
    deaths: str | None = None,
    withdrawn: str | None = None,
    entering: str | None = None,
    conf_type: Literal["log-log", "log", "plain", "logit", "arcsin"] | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> ClinicalLifeTableResult:
    """Survival, density and hazard by interval of follow-up.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        breaks: starts of the intervals; 0 is implied, and the last is open
        width: in place of breaks: the width of all intervals
        deaths: in place of event and weight: so many events at time
        withdrawn: with deaths: so many censorings at time
        entering: with counts that do not exhaust the cohort: its size, in the rows of the earliest time
        conf_type: scale of the confidence limits (default log-log)
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(ClinicalLifeTableResult, "clinical-life-table", locals())


class CompareResult(Result):
    tests: DataFrame
    groups: DataFrame
    trend: DataFrame
    pairwise: DataFrame
    rmst: DataFrame


def compare(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    breaks: Values | None = None,
    width: float | None = None,
    deaths: str | None = None,
    withdrawn: str | None = None,
    entering: str | None = None,
    plot_incidence: bool | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    group: str | None = None,
    strata: Values | None = None,
    tests: Values | None = None,
    alternative: Literal["two-sided", "greater", "less"] | None = None,
    continuity: float | None = None,
    trend: bool | None = None,
    pairwise: Literal["none", "holm", "bonferroni", "bh", "tukey", "scheffe"] | None = None,
    exact: bool | None = None,
    rmst_horizon: float | None = None,
    cluster: str | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> CompareResult:
    """Log-rank and other tests of equal survival.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        breaks: starts of the intervals; 0 is implied, and the last is open
        width: in place of breaks: the width of all intervals
        deaths: in place of event and weight: so many events at time
        withdrawn: with deaths: so many censorings at time
        entering: with counts that do not exhaust the cohort: its size, in the rows of the earliest time
        plot_incidence: draw the cumulative incidence, 1 - survival, in place of survival (default false)
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        group: the groups to compare
        strata: compare within each combination of these, and sum
        tests: any of logrank, cox-mantel, gehan-breslow, tarone-ware, peto-prentice, fleming-harrington(p,q),
            mantel-haenszel, logrank-scores, peto-peto, gehan-mantel, kruskal-wallis, logrank-approx, rmst, cox-f
            (default logrank)
        alternative: greater: the first group survives longer (default two-sided)
        continuity: for two groups, taken off the size of the score (default 0)
        trend: also test for a trend over the groups' values or order (default false)
        pairwise: also compare each pair, with this adjustment
        exact: add permutation p-values to the score tests (default false)
        rmst_horizon: end of the restricted means; default the earliest of the groups' last exits
        cluster: robust score tests over these units, in place of the hypergeometric variance
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(CompareResult, "compare", locals())


class LifeTableResult(Result):
    table: DataFrame
    deleted: DataFrame
    kannisto: DataFrame
    lifespan: DataFrame
    topals: DataFrame


def life_table(
    data: Data,
    *,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    birth: str | None = None,
    origin: str | None = None,
    entry: str | None = None,
    exit: str | None = None,
    event: str | None = None,
    start: Value | None = None,
    end: Value | None = None,
    partial_dates: Literal["refuse", "midpoint"] | None = None,
    period: str | None = None,
    exposures: Data | None = None,
    exposure_type: Literal["person-years", "january"] | None = None,
    unknown_age: Literal["drop", "spread"] | None = None,
    age_breaks: Values | None = None,
    period_breaks: Values | None = None,
    cohort_breaks: Values | None = None,
    match: Values | None = None,
    smoothing: Literal["topals"] | None = None,
    standard: Data | None = None,
    standard_rate: str | None = None,
    knots: Values | None = None,
    smoothness: float | None = None,
    health: Data | None = None,
    health_prevalence: str | None = None,
    health_size: str | None = None,
    min_count: float | None = None,
    disclosure: Literal["basic", "strict"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    age: str | None = None,
    deaths: str | None = None,
    exposure: str | None = None,
    mx: str | None = None,
    qx: str | None = None,
    lx: str | None = None,
    last_ex: Value | None = None,
    radix: float | None = None,
    ax: Value | None = None,
    male: str | None = None,
    smooth_from: Value | None = None,
    fit_from: float | None = None,
    cause_deaths: str | None = None,
    window: int | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> LifeTableResult:
    """Life tables and life expectancy, from records, counts or rates.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        birth: date or year of birth
        origin: when follow-up time starts, such as the diagnosis; default entry, else birth
        entry: when observation starts; default origin, else birth
        exit: when observation ends; with end, empty means alive then
        event: true or 1 for a death at exit; without it every exit is a death
        start: date or year; earlier time is not observed
        end: date or year; time from then on is not observed
        partial_dates: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible days
            (default refuse)
        period: calendar year of the counts; 1950-1954 means 1950
        exposures: table of populations, of which exposure is then a column
        exposure_type: whether exposures holds years lived or mid-year populations, or populations on 1 January
            (default person-years)
        unknown_age: leave out deaths of unknown age, or share them among the known ages of their group and year
            (default drop)
        age_breaks: starts of the age bands, such as 0, 1, 5 to 85 by 5; the last is open
        period_breaks: calendar years; the last ends the last period
        cohort_breaks: years of birth; the last ends the last cohort
        match: those of the by columns and period on which standard and health are joined, and within which pooled
            pools
        smoothing: fit the rates of small areas to a standard schedule
        standard: that schedule: a table of rates by age, or by default pooled, the rates of all tables together
        standard_rate: its column of death rates; write mx for a life table (default rate)
        knots: ages at which the offset from the standard may bend (default 0, 1, 10, 20, 40, 70)
        smoothness: penalty on differences between neighbouring offsets (default 1)
        health: table of ill health by age; adds healthy life expectancy
        health_prevalence: its proportion in ill health (default prevalence)
        health_size: its effective number of people asked; without that column, the proportions count as exact
            (default n)
        min_count: empty the counts that are above 0, but below this
        disclosure: strict also hides the figures from which a small count could be worked out (default basic)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        age: in place of records: age, or a label such as 1-4 or 110+
        deaths: deaths at that age
        exposure: person-years at that age
        mx: in place of counts: the death rate
        qx: in place of counts: the probability of dying
        lx: in place of counts: the survivors
        last_ex: with qx or lx: life expectancy at the last age, as a number or column
        radix: survivors at the first age; default 100000, or the first lx
        ax: years lived in an interval by those dying in it: midpoint, constant, andreev-kingkade, coale-demeny,
            observed, or a column (default midpoint)
        male: condition for the infant rules; without it the sexes' values are averaged
        smooth_from: replace the rates from this age by a Kannisto curve; auto takes the Human Mortality Database's
            rule
        fit_from: fit that curve from this age (default 80)
        cause_deaths: a condition (records) or count of deaths from one cause; writes deleted
        window: each table sums so many consecutive periods
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(LifeTableResult, "life-table", locals())


class ForecastResult(Result):
    rates: DataFrame
    ages: DataFrame
    periods: DataFrame
    summary: DataFrame


def forecast(
    data: Data,
    *,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    period: str | None = None,
    exposures: Data | None = None,
    exposure_type: Literal["person-years", "january"] | None = None,
    unknown_age: Literal["drop", "spread"] | None = None,
    age_breaks: Values | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    age: str | None = None,
    deaths: str | None = None,
    exposure: str | None = None,
    period_breaks: Values | None = None,
    horizon: int | None = None,
    jump_off: Literal["fitted", "observed"] | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> ForecastResult:
    """Future death rates by age, by Lee and Carter's model.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        period: calendar year of the counts; 1950-1954 means 1950
        exposures: table of populations, of which exposure is then a column
        exposure_type: whether exposures holds years lived or mid-year populations, or populations on 1 January
            (default person-years)
        unknown_age: leave out deaths of unknown age, or share them among the known ages of their group and year
            (default drop)
        age_breaks: starts of the age bands, such as 0, 1, 5 to 85 by 5; the last is open
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        age: age, or a label such as 1-4 or 110+
        deaths: deaths at that age
        exposure: person-years at that age
        period_breaks: calendar years; the last ends the last period
        horizon: the number of periods to forecast (default 20)
        jump_off: the rates of the last period from which the forecast starts (default fitted)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(ForecastResult, "forecast", locals())


class PersonYearsResult(Result):
    cells: DataFrame
    summary: DataFrame


def person_years(
    data: Data,
    *,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    birth: str | None = None,
    origin: str | None = None,
    entry: str | None = None,
    exit: str | None = None,
    event: str | None = None,
    start: Value | None = None,
    end: Value | None = None,
    partial_dates: Literal["refuse", "midpoint"] | None = None,
    age_breaks: Values | None = None,
    period_breaks: Values | None = None,
    cohort_breaks: Values | None = None,
    population: Data | None = None,
    population_age: str | None = None,
    population_period: str | None = None,
    population_rate: str | None = None,
    match: Values | None = None,
    population_trend: Literal["step", "linear"] | None = None,
    min_count: float | None = None,
    disclosure: Literal["basic", "strict"] | None = None,
    breaks: Values | None = None,
    boundary: Literal["later", "earlier"] | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> PersonYearsResult:
    """Events and exposure by cohort, period, age and follow-up.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        birth: date or year of birth
        origin: when follow-up time starts, such as the diagnosis; default entry, else birth
        entry: when observation starts; default origin, else birth
        exit: when observation ends; with end, empty means alive then
        event: true or 1 for a death at exit; without it every exit is a death
        start: date or year; earlier time is not observed
        end: date or year; time from then on is not observed
        partial_dates: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible days
            (default refuse)
        age_breaks: starts of the age bands, such as 0, 1, 5 to 85 by 5; the last is open
        period_breaks: calendar years; the last ends the last period
        cohort_breaks: years of birth; the last ends the last cohort
        population: table of death rates, such as a life table
        population_age: its age (default age)
        population_period: its calendar year; without that column, rates hold at all times (default period)
        population_rate: its rate per person-year; for probabilities write -ln(1 - qx) (default mx)
        match: columns that both inputs have, such as sex
        population_trend: whether rates hold for a period, or follow a line between periods (default step)
        min_count: empty the counts that are above 0, but below this
        disclosure: strict also hides the figures from which a small count could be worked out (default basic)
        breaks: years of follow-up since origin; the last ends the last band
        boundary: the band that gets a death exactly on a break; R's pyears takes the earlier (default later)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(PersonYearsResult, "person-years", locals())


class RatesResult(Result):
    rates: DataFrame
    comparisons: DataFrame
    adjusted: DataFrame


def rates(
    data: Data,
    *,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    events: str | None = None,
    exposure: str | None = None,
    per: float | None = None,
    reference: Pairs | None = None,
    group: str | None = None,
    strata: Values | None = None,
    min_count: float | None = None,
    disclosure: Literal["basic", "strict"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    conf_type: Literal["exact", "log"] | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> RatesResult:
    """Event rates, rate ratios and differences.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        events: a count of events, or a condition
        exposure: person-time
        per: report rates per so much person-time (default 1)
        reference: reference level of a categorical column; default the lowest
        group: compare the levels of this column
        strata: columns to adjust for
        min_count: empty the counts that are above 0, but below this
        disclosure: strict also hides the figures from which a small count could be worked out (default basic)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        conf_type: limits of rates and ratios (default exact)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(RatesResult, "rates", locals())


class StandardizeResult(Result):
    standardized: DataFrame
    comparisons: DataFrame
    cumulative: DataFrame
    years_lost: DataFrame


def standardize(
    data: Data,
    *,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    events: str | None = None,
    exposure: str | None = None,
    per: float | None = None,
    age_breaks: Values | None = None,
    standard: Data | None = None,
    standard_population: str | None = None,
    age_limit: float | None = None,
    reference: Pairs | None = None,
    group: str | None = None,
    strata: Values | None = None,
    min_count: float | None = None,
    disclosure: Literal["basic", "strict"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    method: Literal["direct", "indirect"] | None = None,
    age: str | None = None,
    rate: str | None = None,
    standard_rate: str | None = None,
    total_events: str | None = None,
    expected: str | None = None,
    standard_crude_rate: float | None = None,
    cumulate_to: float | None = None,
    years_lost: Value | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> StandardizeResult:
    """Standardised rates, SMR and SIR.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        events: a count of events, or a condition
        exposure: person-time
        per: report rates per so much person-time (default 1)
        age_breaks: starts of the age bands, such as 0, 1, 5 to 85 by 5; the last is open
        standard: a table of the standard population, or a built-in one
        standard_population: its column of weights (default population)
        age_limit: leave out ages from this one on
        reference: reference level of a categorical column; default the lowest
        group: compare the levels of this column
        strata: columns to adjust for
        min_count: empty the counts that are above 0, but below this
        disclosure: strict also hides the figures from which a small count could be worked out (default basic)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        method: weight the data's rates, or apply the standard's (default direct)
        age: age, or a label such as 1-4; a row joins the standard's band that holds it
        rate: direct: each stratum's rate, in place of events and exposure
        standard_rate: indirect: the standard's column of rates (default rate)
        total_events: indirect: the group's total in every row, in place of events
        expected: indirect: expected events, in place of standard
        standard_crude_rate: indirect: default the standard's population-weighted rate
        cumulate_to: direct: the age up to which the cumulative rate and risk are taken
        years_lost: direct: the age before which years of life are lost, or a column of the years that each event
            loses
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(StandardizeResult, "standardize", locals())


class TrendResult(Result):
    segments: DataFrame
    average: DataFrame
    models: DataFrame
    fitted: DataFrame


def trend(
    data: Data,
    *,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    events: str | None = None,
    exposure: str | None = None,
    per: float | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    period: str | None = None,
    rate: str | None = None,
    std_error: str | None = None,
    min_joinpoints: int | None = None,
    max_joinpoints: int | None = None,
    selection: Literal["wbic", "bic", "bic3"] | None = None,
    aapc_last: Values | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> TrendResult:
    """Joinpoint regression: when a rate's trend changed, and by how much a year.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        events: a count of events, or a condition
        exposure: person-time
        per: report rates per so much person-time (default 1)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        period: the calendar year, or another number along which the rate changes
        rate: in place of events and exposure: one rate for each period
        std_error: the standard error of that rate; without it all periods weigh the same
        min_joinpoints: the fewest joinpoints to try (default 0)
        max_joinpoints: the most joinpoints to try; default (periods - 2) / 5, up to 5
        selection: what chooses the number of joinpoints (default wbic)
        aapc_last: also average the change over the last so many periods, such as 5, 10
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(TrendResult, "trend", locals())


class DecomposeResult(Result):
    summary: DataFrame
    ages: DataFrame
    causes: DataFrame
    age_causes: DataFrame


def decompose(
    data: Data,
    *,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    reference: Pairs | None = None,
    age_breaks: Values | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    group: str | None = None,
    age: str | None = None,
    deaths: str | None = None,
    exposure: str | None = None,
    mx: str | None = None,
    causes: Values | None = None,
    ax: Value | None = None,
    male: str | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> DecomposeResult:
    """A gap in life expectancy, split by age and cause of death.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        reference: reference level of a categorical column; default the lowest
        age_breaks: starts of the age bands, such as 0, 1, 5 to 85 by 5; the last is open
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        group: compare the levels of this column
        age: age, or a label such as 1-4 or 110+
        deaths: deaths at that age
        exposure: person-years at that age
        mx: in place of counts: the death rate
        causes: a column for each cause of death, with its deaths, or with mx its rate
        ax: years lived in an interval by those dying in it: midpoint, constant, andreev-kingkade or coale-demeny
            (default midpoint)
        male: condition for the infant rules; without it the sexes' values are averaged
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(DecomposeResult, "decompose", locals())


class RelativeSurvivalResult(Result):
    curve: DataFrame
    curve_by_age: DataFrame
    at: DataFrame
    at_by_age: DataFrame
    conditional: DataFrame
    tests: DataFrame
    groups: DataFrame


def relative_survival(
    data: Data,
    *,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    birth: str | None = None,
    origin: str | None = None,
    entry: str | None = None,
    exit: str | None = None,
    event: str | None = None,
    start: Value | None = None,
    end: Value | None = None,
    partial_dates: Literal["refuse", "midpoint"] | None = None,
    population: Data | None = None,
    population_age: str | None = None,
    population_period: str | None = None,
    population_rate: str | None = None,
    match: Values | None = None,
    population_trend: Literal["step", "linear"] | None = None,
    age_breaks: Values | None = None,
    standard: Data | None = None,
    standard_population: str | None = None,
    age_limit: float | None = None,
    min_count: float | None = None,
    disclosure: Literal["basic", "strict"] | None = None,
    times: Values | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    method: Literal["pohar-perme", "ederer2", "ederer1", "hakulinen", "actuarial"] | None = None,
    breaks: Values | None = None,
    period_breaks: Values | None = None,
    conf_type: Literal["log", "plain", "log-log"] | None = None,
    standardization: Literal["traditional", "brenner"] | None = None,
    group: str | None = None,
    strata: Values | None = None,
    given: Values | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> RelativeSurvivalResult:
    """Net and relative survival, against population rates.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        birth: date or year of birth
        origin: when follow-up time starts, such as the diagnosis; default entry, else birth
        entry: when observation starts; default origin, else birth
        exit: when observation ends; with end, empty means alive then
        event: true or 1 for a death at exit; without it every exit is a death
        start: date or year; earlier time is not observed
        end: date or year; time from then on is not observed
        partial_dates: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible days
            (default refuse)
        population: table of death rates, such as a life table
        population_age: its age (default age)
        population_period: its calendar year; without that column, rates hold at all times (default period)
        population_rate: its rate per person-year; for probabilities write -ln(1 - qx) (default mx)
        match: columns that both inputs have, such as sex
        population_trend: whether rates hold for a period, or follow a line between periods (default step)
        age_breaks: starts of the age bands, such as 0, 1, 5 to 85 by 5; the last is open
        standard: a table of the standard population, or a built-in one
        standard_population: its column of weights (default population)
        age_limit: leave out ages from this one on
        min_count: empty the counts that are above 0, but below this
        disclosure: strict also hides the figures from which a small count could be worked out (default basic)
        times: times at which to report the estimates
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        method: the estimator (default pohar-perme)
        breaks: years of follow-up, from 0 (default 0, 0.08333333333333333, 0.16666666666666666, 0.25,
            0.3333333333333333, 0.4166666666666667, 0.5, 0.5833333333333334 and 53 more)
        period_breaks: calendar years, for a period analysis of each period; the last ends the last period
        conf_type: scale of the confidence limits (default log)
        standardization: with standard: weight the age groups' estimates, or each patient (default traditional)
        group: compare the levels of this column
        strata: with group: columns within which the test compares
        given: years already survived, from which survival is also estimated
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(RelativeSurvivalResult, "relative-survival", locals())


class PrevalenceResult(Result):
    prevalence: DataFrame


def prevalence(
    data: Data,
    *,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    age_breaks: Values | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    birth: str | None = None,
    origin: str | None = None,
    exit: str | None = None,
    event: str | None = None,
    partial_dates: Literal["refuse", "midpoint"] | None = None,
    index_date: Value | None = None,
    durations: Values | None = None,
    strata: Values | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> PrevalenceResult:
    """People alive on a day who were diagnosed in the years before it.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        age_breaks: starts of the age bands, such as 0, 1, 5 to 85 by 5; the last is open
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        birth: date or year of birth
        origin: date or year of diagnosis
        exit: date or year of death or last contact; empty means alive on index-date
        event: true or 1 for a death at exit; without it every exit is a death
        partial_dates: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible days
            (default refuse)
        index_date: date or year at whose start the living are counted
        durations: count the cases diagnosed within so many years before index-date (default 1, 5, 10)
        strata: columns within which the survival of the lost is estimated
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(PrevalenceResult, "prevalence", locals())


class ParametricResult(Model):
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    steps: DataFrame
    subsets: DataFrame
    contrasts: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    ratio_curve: DataFrame
    term_tests: DataFrame
    parameters: DataFrame
    ratios: DataFrame
    knots: DataFrame
    cure: DataFrame
    predictions: DataFrame
    quantiles: DataFrame
    fitted_curve: DataFrame
    residuals: DataFrame
    estimates: DataFrame
    probability_plot: DataFrame
    hazard_plot: DataFrame
    plot_estimates: DataFrame
    cox_snell_plot: DataFrame
    standardized: DataFrame
    standardized_rmst: DataFrame
    standardized_differences: DataFrame


def parametric(
    data: Data,
    *,
    distribution: Literal["exponential", "weibull", "lognormal", "loglogistic", "gamma", "generalized-gamma",
        "gompertz", "gompertz-makeham", "linear-exponential", "piecewise-exponential", "royston-parmar",
        "exponential-linear-mean", "exponential-linear-hazard", "two-parameter-exponential"] | None = None,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    breaks: Values | None = None,
    df: int | None = None,
    knots: Values | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    strata: Values | None = None,
    expected_rate: str | None = None,
    fixed: Pairs | None = None,
    conf_method: Literal["wald", "profile"] | None = None,
    along: str | None = None,
    values: Values | None = None,
    at: Pairs | None = None,
    contrasts: Values | None = None,
    term_tests: bool | None = None,
    predict: Data | None = None,
    horizon: float | None = None,
    standardize: str | None = None,
    standardize_where: Value | None = None,
    rmst_horizon: float | None = None,
    times: Values | None = None,
    quantiles: Values | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    conf_type: Literal["log", "plain"] | None = None,
    id: str | None = None,
    plots: bool | None = None,
    plotting_position: Literal["midpoint", "mean-rank"] | None = None,
    potential_time: str | None = None,
    cure: Literal["mixture", "non-mixture"] | None = None,
    cure_covariates: Values | None = None,
    time_varying: Pairs | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> ParametricResult:
    """Parametric survival regression.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        distribution: the family of survival times (default weibull)
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        lower: interval censoring: the event lies in (lower, upper]; empty is 0
        upper: equal to lower for an exact time; empty for a right-censored one
        breaks: inner cut points of piecewise-exponential; pieces are (a, b]
        df: royston-parmar: degrees of freedom of the spline (default 3)
        knots: royston-parmar: in place of df, the knots as times, with both boundaries
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        strata: a scale for each level, in the Weibull, lognormal and log-logistic
        expected_rate: the population's hazard at exit; the model is then for the excess hazard
        fixed: parameters whose values are known, such as gamma=3
        conf_method: the limits in coefficients; the profile likelihood's suit few events (default wald)
        along: a column of the covariates, along which ratio_curve gives the ratio
        values: of the column of along or standardize; default all its levels, or for along 101 from its 1% to its
            99% quantile
        at: values of the columns that interact with it
        contrasts: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0
        term_tests: test the dropping of each entry of covariates (default false)
        predict: rows to score into the table predictions
        horizon: a model's transform also predicts for this time, as a Brier score needs
        standardize: a column that is set to each of values in every row, to average the predicted curves
        standardize_where: with standardize: a condition on the rows that are averaged
        rmst_horizon: with standardize: end of the restricted mean
        times: times at which to report the estimates
        quantiles: shares having had the event (default 0.25, 0.5, 0.75)
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        conf_type: scale of the limits in the table parameters (default log)
        id: identifies the rows of the table residuals, which it asks for
        plots: write the coordinates of probability, hazard and Cox-Snell plots (default false)
        plotting_position: (i - 0.5)/n or i/(n + 1) (default midpoint)
        potential_time: exponential: how long each row could have been followed, for Bartholomew's errors
        cure: fit a cure model, in which survival levels off at a cured share
        cure_covariates: with cure: columns, expressions or interactions a:b that act on the log odds of cure
        time_varying: royston-parmar: covariates whose effects change with time, each with its degrees of freedom,
            such as stage=2
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(ParametricResult, "parametric", locals())


class DistributionResult(Result):
    functions: DataFrame
    summary: DataFrame
    quantiles: DataFrame


def distribution(
    *,
    distribution: Literal["exponential", "weibull", "lognormal", "loglogistic", "gamma", "generalized-gamma",
        "gompertz", "gompertz-makeham", "linear-exponential", "piecewise-exponential", "royston-parmar",
        "exponential-linear-mean", "exponential-linear-hazard", "two-parameter-exponential"] | None = None,
    parameters: Pairs | None = None,
    times: Values | None = None,
    quantiles: Values | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    breaks: Values | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> DistributionResult:
    """The functions, moments and quantiles of a given distribution.

    Args:
        distribution: the family of survival times (default weibull)
        parameters: values of the family's parameters, such as lambda=0.01,gamma=1.5
        times: times at which to report the estimates
        quantiles: shares having had the event (default 0.25, 0.5, 0.75)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        breaks: inner cut points of piecewise-exponential; pieces are (a, b]
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: output, format, formula_guard, report, as in a job
    """
    return run(DistributionResult, "distribution", locals())


class ChooseDistributionResult(Result):
    ranking: DataFrame
    tests: DataFrame


def choose_distribution(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    breaks: Values | None = None,
    df: int | None = None,
    knots: Values | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    strata: Values | None = None,
    expected_rate: str | None = None,
    fixed: Pairs | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    distributions: Values | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> ChooseDistributionResult:
    """Ranks parametric families by likelihood, AIC and BIC.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        lower: interval censoring: the event lies in (lower, upper]; empty is 0
        upper: equal to lower for an exact time; empty for a right-censored one
        breaks: inner cut points of piecewise-exponential; pieces are (a, b]
        df: royston-parmar: degrees of freedom of the spline (default 3)
        knots: royston-parmar: in place of df, the knots as times, with both boundaries
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        strata: a scale for each level, in the Weibull, lognormal and log-logistic
        expected_rate: the population's hazard at exit; the model is then for the excess hazard
        fixed: parameters whose values are known, such as gamma=3
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        distributions: the families to try (default exponential, weibull, lognormal, loglogistic, gamma,
            generalized-gamma)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(ChooseDistributionResult, "choose-distribution", locals())


class GoodnessOfFitResult(Result):
    tests: DataFrame
    summary: DataFrame


def goodness_of_fit(
    data: Data,
    *,
    distribution: Literal["exponential", "weibull", "lognormal", "loglogistic", "gamma", "generalized-gamma",
        "gompertz", "gompertz-makeham", "linear-exponential", "piecewise-exponential", "royston-parmar",
        "exponential-linear-mean", "exponential-linear-hazard", "two-parameter-exponential"] | None = None,
    parameters: Pairs | None = None,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    breaks: Values | None = None,
    df: int | None = None,
    knots: Values | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    alternative: Literal["two-sided", "greater", "less"] | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> GoodnessOfFitResult:
    """Tests given values of a family's parameters.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        distribution: the family of survival times (default weibull)
        parameters: values of the family's parameters, such as lambda=0.01,gamma=1.5
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        lower: interval censoring: the event lies in (lower, upper]; empty is 0
        upper: equal to lower for an exact time; empty for a right-censored one
        breaks: inner cut points of piecewise-exponential; pieces are (a, b]
        df: royston-parmar: degrees of freedom of the spline (default 3)
        knots: royston-parmar: in place of df, the knots as times, with both boundaries
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        alternative: for hollander-proschan and exact; greater: survival is longer than stated (default two-sided)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(GoodnessOfFitResult, "goodness-of-fit", locals())


class CompareParametricResult(Result):
    tests: DataFrame
    parameters: DataFrame


def compare_parametric(
    data: Data,
    *,
    distribution: Literal["exponential", "weibull", "lognormal", "loglogistic", "gamma", "generalized-gamma",
        "gompertz", "gompertz-makeham", "linear-exponential", "piecewise-exponential", "royston-parmar",
        "exponential-linear-mean", "exponential-linear-hazard", "two-parameter-exponential"] | None = None,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    group: str | None = None,
    fixed: Pairs | None = None,
    common: Values | None = None,
    null_ratio: float | None = None,
    alternative: Literal["two-sided", "greater", "less"] | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> CompareParametricResult:
    """Tests whether groups share a family's parameters.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        distribution: the family of survival times (default weibull)
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        lower: interval censoring: the event lies in (lower, upper]; empty is 0
        upper: equal to lower for an exact time; empty for a right-censored one
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        group: the groups to compare; the lowest is group 1
        fixed: known parameters: a value, or a list with one per group, as gamma=[1,0.8]
        common: parameters that are unknown but equal in all groups
        null_ratio: for f and thoman-bain: group 1's parameter over group 2's under the hypothesis (default 1)
        alternative: for f, thoman-bain and t; greater: group 1 survives longer, or has the larger shape (default
            two-sided)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(CompareParametricResult, "compare-parametric", locals())


class CoxResult(Model):
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    steps: DataFrame
    subsets: DataFrame
    contrasts: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    ratio_curve: DataFrame
    term_tests: DataFrame
    baseline: DataFrame
    predictions: DataFrame
    residuals: DataFrame
    term_residuals: DataFrame
    ph_test: DataFrame
    ph_curve: DataFrame
    frailty: DataFrame
    frailties: DataFrame
    path: DataFrame
    path_coefficients: DataFrame
    standardized: DataFrame
    standardized_rmst: DataFrame
    standardized_differences: DataFrame


def cox(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    conf_method: Literal["wald", "profile"] | None = None,
    along: str | None = None,
    values: Values | None = None,
    at: Pairs | None = None,
    contrasts: Values | None = None,
    strata: Values | None = None,
    predict: Data | None = None,
    horizon: float | None = None,
    times: Values | None = None,
    conf_type: Literal["log-log", "log", "plain", "logit", "arcsin"] | None = None,
    max_work: float | None = None,
    term_tests: bool | None = None,
    penalty: Literal["ridge", "lasso", "elastic-net"] | None = None,
    l1_ratio: float | None = None,
    lambda_: Values | None = None,
    fold: str | None = None,
    lambda_rule: Value | None = None,
    standardize: str | None = None,
    standardize_where: Value | None = None,
    rmst_horizon: float | None = None,
    firth: bool | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    ties: Literal["efron", "breslow", "discrete", "exact"] | None = None,
    entry_test: Literal["likelihood-ratio", "score"] | None = None,
    survival_method: Literal["breslow", "kalbfleisch-prentice"] | None = None,
    transform: Literal["km", "rank", "identity", "log"] | None = None,
    id: str | None = None,
    frailty: str | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> CoxResult:
    """Proportional hazards regression; _t in a covariate is the event time.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        conf_method: the limits in coefficients; the profile likelihood's suit few events (default wald)
        along: a column of the covariates, along which ratio_curve gives the ratio
        values: of the column of along or standardize; default all its levels, or for along 101 from its 1% to its
            99% quantile
        at: values of the columns that interact with it
        contrasts: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0
        strata: a baseline hazard for each combination of these columns
        predict: rows to score into the table predictions
        horizon: a model's transform also predicts for this time, as a Brier score needs
        times: times at which to report the estimates
        conf_type: scale of the confidence limits (default log-log)
        max_work: refuse terms in _t, or discrete or exact ties, above so many rows at risk summed over events
            (default 10000000000)
        term_tests: test the dropping of each entry of covariates (default false)
        penalty: shrink the coefficients toward 0
        l1_ratio: the lasso's share of an elastic net (default 0.5)
        lambda_: the strengths of the penalty; by default 100 that suit the data
        fold: the folds by which cross-validation chooses lambda
        lambda_rule: min for the lambda with the least deviance, or 1se for the largest within an error of it
            (default min)
        standardize: a column that is set to each of values in every row, to average the predicted curves
        standardize_where: with standardize: a condition on the rows that are averaged
        rmst_horizon: with standardize: end of the restricted mean
        firth: Firth's correction, which keeps estimates finite with few events (default false)
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        ties: the likelihood of tied events; R's exact is discrete (default efron)
        entry_test: by which selection lets a covariate in (default likelihood-ratio)
        survival_method: the estimate of baseline survival (default breslow)
        transform: the function of time in the tables ph_test and ph_curve (default km)
        id: identifies the rows of the residual tables, which it asks for
        frailty: groups that share a gamma frailty
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(CoxResult, "cox", locals())


class AdditiveHazardsResult(Result):
    cumulative: DataFrame
    at: DataFrame
    term_tests: DataFrame
    summary: DataFrame
    spline_knots: DataFrame
    coefficients: DataFrame
    covariance: DataFrame
    tests: DataFrame


def additive_hazards(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    reference: Pairs | None = None,
    times: Values | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    covariates: Values | None = None,
    categorical: Values | None = None,
    effects: Literal["time-varying", "constant"] | None = None,
    min_risk: float | None = None,
    strata: Values | None = None,
    cluster: str | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> AdditiveHazardsResult:
    """Differences in hazard, which vary with time or are constant.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        reference: reference level of a categorical column; default the lowest
        times: times at which to report the estimates
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        categorical: numeric covariates to treat as categorical
        effects: whether they vary as in Aalen's model, or are constant as in Lin and Ying's (default time-varying)
        min_risk: skip event times with fewer at risk; by default 3 for each estimated slope
        strata: a baseline hazard for each combination of these columns
        cluster: sandwich errors over these units
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(AdditiveHazardsResult, "additive-hazards", locals())


class RecurrentResult(Model):
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    steps: DataFrame
    subsets: DataFrame
    contrasts: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    ratio_curve: DataFrame
    mean_function: DataFrame


def recurrent(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    conf_method: Literal["wald", "profile"] | None = None,
    along: str | None = None,
    values: Values | None = None,
    at: Pairs | None = None,
    contrasts: Values | None = None,
    strata: Values | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    id: str | None = None,
    model: Literal["andersen-gill", "pwp-total", "pwp-gap", "wlw"] | None = None,
    effects: Literal["common", "event-specific"] | None = None,
    max_events: int | None = None,
    robust: bool | None = None,
    ties: Literal["efron", "breslow"] | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> RecurrentResult:
    """Models and the mean function for recurrent events.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        conf_method: the limits in coefficients; the profile likelihood's suit few events (default wald)
        along: a column of the covariates, along which ratio_curve gives the ratio
        values: of the column of along or standardize; default all its levels, or for along 101 from its 1% to its
            99% quantile
        at: values of the columns that interact with it
        contrasts: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0
        strata: a baseline hazard for each combination of these columns
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        id: the subject; without entry, each row starts at the subject's previous time
        model: who is at risk of which event (default andersen-gill)
        effects: one coefficient per term, or one for each event's number (default common)
        max_events: a subject's follow-up ends at so many events
        robust: sandwich errors over cluster, or else over subjects (default true)
        ties: the likelihood of tied events (default efron)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(RecurrentResult, "recurrent", locals())


class CumulativeIncidenceResult(Result):
    curve: DataFrame
    at: DataFrame
    tests: DataFrame


def cumulative_incidence(
    data: Data,
    *,
    time: str | None = None,
    entry: str | None = None,
    cause: str | None = None,
    censored: Value | None = None,
    times: Values | None = None,
    conf_type: Literal["log-log", "log", "plain", "logit", "arcsin"] | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    group: str | None = None,
    strata: Values | None = None,
    rho: float | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> CumulativeIncidenceResult:
    """The incidence of competing causes, and Gray's test.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        entry: delayed entry: a row is at risk on (entry, time]
        cause: how follow-up ended
        censored: the value of cause for a censoring (default 0)
        times: times at which to report the estimates
        conf_type: scale of the confidence limits (default log-log)
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        group: compare the levels of this column
        strata: stratify the test by these columns
        rho: the test weights each time by (1 - incidence) to this power (default 0)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(CumulativeIncidenceResult, "cumulative-incidence", locals())


class FineGrayResult(Model):
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    steps: DataFrame
    subsets: DataFrame
    contrasts: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    ratio_curve: DataFrame
    predictions: DataFrame


def fine_gray(
    data: Data,
    *,
    time: str | None = None,
    entry: str | None = None,
    cause: str | None = None,
    censored: Value | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    conf_method: Literal["wald", "profile"] | None = None,
    along: str | None = None,
    values: Values | None = None,
    at: Pairs | None = None,
    contrasts: Values | None = None,
    strata: Values | None = None,
    predict: Data | None = None,
    horizon: float | None = None,
    times: Values | None = None,
    max_work: float | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    cause_of_interest: Value | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> FineGrayResult:
    """Regression for the cumulative incidence of one cause.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        entry: delayed entry: a row is at risk on (entry, time]
        cause: how follow-up ended
        censored: the value of cause for a censoring (default 0)
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        conf_method: the limits in coefficients; the profile likelihood's suit few events (default wald)
        along: a column of the covariates, along which ratio_curve gives the ratio
        values: of the column of along or standardize; default all its levels, or for along 101 from its 1% to its
            99% quantile
        at: values of the columns that interact with it
        contrasts: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0
        strata: a baseline hazard for each combination of these columns
        predict: rows to score into the table predictions
        horizon: a model's transform also predicts for this time, as a Brier score needs
        times: times at which to report the estimates
        max_work: refuse terms in _t, or discrete or exact ties, above so many rows at risk summed over events
            (default 10000000000)
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        cause_of_interest: the value of cause that is modelled
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(FineGrayResult, "fine-gray", locals())


class EpisodesResult(Result):
    episodes: DataFrame
    records: DataFrame
    summary: DataFrame


def episodes(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    id: str | None = None,
    exit: str | None = None,
    origin: str | None = None,
    start: Value | None = None,
    end: Value | None = None,
    cause: str | None = None,
    censored: Value | None = None,
    records: Data | None = None,
    record_id: str | None = None,
    record_time: str | None = None,
    ever: Values | None = None,
    count: Values | None = None,
    latest: Values | None = None,
    record_events: Values | None = None,
    lag: Pairs | None = None,
    duration: Pairs | None = None,
    breaks: Values | None = None,
    period_breaks: Values | None = None,
    partial_dates: Literal["refuse", "midpoint"] | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    time_zone: Value | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> EpisodesResult:
    """Follow-up cut into rows with time-dependent covariates from dated records.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        id: the person, who may have several rows
        exit: when observation ends; with end, empty means alive then
        origin: the date or year from which times count in years; with exit, default the person's earliest entry
        start: date or year; earlier time is not observed
        end: date or year; time from then on is not observed
        cause: how follow-up ended
        censored: the value of cause for a censoring (default 0)
        records: dated records of these people, such as prescriptions
        record_id: the person in records; default as id
        record_time: a record's time: a date or year like origin or exit, else like time
        ever: variables that are 1 while a record is in force
        count: variables that count the records in force, or add up their numbers
        latest: variables with the last value in force, else the input's column of that name
        record_events: outcomes that are 1 in a row which ends at a record
        lag: for a variable, how long its records take to come into force; days with dates
        duration: for a variable, how long its records stay in force; default for ever
        breaks: starts of the intervals; 0 is implied, and the last is open
        period_breaks: calendar years; the last ends the last period
        partial_dates: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible days
            (default refuse)
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        time_zone: in which a zoned timestamp becomes a date; default the session's
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(EpisodesResult, "episodes", locals())


class MultiStateResult(Result):
    curve: DataFrame
    at: DataFrame
    transitions: DataFrame
    checks: DataFrame
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    predictions: DataFrame


def multi_state(
    data: Data,
    *,
    times: Values | None = None,
    conf_type: Literal["log-log", "log", "plain", "logit", "arcsin"] | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    predict: Data | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    id: str | None = None,
    time: str | None = None,
    entry: str | None = None,
    from_: str | None = None,
    to: str | None = None,
    censored: Value | None = None,
    landmark: float | None = None,
    initial_state: Value | None = None,
    cluster: str | None = None,
    ties: Literal["efron", "breslow"] | None = None,
    max_work: float | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> MultiStateResult:
    """The probability of being in each of several states, and Cox models of the transitions.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        times: times at which to report the estimates
        conf_type: scale of the confidence limits (default log-log)
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        predict: rows to score into the table predictions
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        id: the person; without entry, each row starts at the person's previous time
        time: exit time, 0 or more
        entry: delayed entry: a row is at risk on (entry, time]
        from_: the state during the row; default the last one entered, or (start)
        to: the state entered at time
        censored: the value of to for no transition (default 0)
        landmark: probabilities run from this time (default 0)
        initial_state: probabilities run from this state; default the shares observed
        cluster: sandwich errors over these units
        ties: the likelihood of tied events (default efron)
        max_work: refuse predict above so many rows times the times of transitions (default 10000000000)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(MultiStateResult, "multi-state", locals())


class ProportionsResult(Result):
    proportions: DataFrame


def proportions(
    data: Data,
    *,
    outcome: str | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    conf_type: Literal["wilson", "wilson-corrected", "wald", "exact"] | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> ProportionsResult:
    """The proportion with a binary outcome, with confidence limits.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        outcome: the response; a binary one is a condition, or 0 and 1
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        conf_type: the kind of limits; exact is Clopper and Pearson's (default wilson)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(ProportionsResult, "proportions", locals())


class ContingencyResult(Result):
    cells: DataFrame
    tests: DataFrame
    effects: DataFrame
    homogeneity: DataFrame
    means: DataFrame
    comparisons: DataFrame


def contingency(
    data: Data,
    *,
    outcome: str | None = None,
    reference: Pairs | None = None,
    group: str | None = None,
    strata: Values | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    odds_ratio: Literal["woolf", "haldane", "cornfield"] | None = None,
    correct_difference: bool | None = None,
    variables: Values | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> ContingencyResult:
    """Tables of groups by outcomes, with tests, risk ratios and odds ratios.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        outcome: the response; a binary one is a condition, or 0 and 1
        reference: reference level of a categorical column; default the lowest
        group: compare the levels of this column
        strata: columns to adjust for
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        odds_ratio: haldane adds 0.5 to a table with a zero; cornfield changes the limits (default woolf)
        correct_difference: widen the risk difference's limits for continuity (default false)
        variables: numeric columns to compare across the outcome
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(ContingencyResult, "contingency", locals())


class LogisticResult(Model):
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    steps: DataFrame
    subsets: DataFrame
    contrasts: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    ratio_curve: DataFrame
    term_tests: DataFrame
    predictions: DataFrame
    calibration: DataFrame
    goodness_of_fit: DataFrame
    path: DataFrame
    path_coefficients: DataFrame


def logistic(
    data: Data,
    *,
    outcome: str | None = None,
    link: Literal["logit", "probit", "cloglog"] | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    penalty: Literal["ridge", "lasso", "elastic-net"] | None = None,
    l1_ratio: float | None = None,
    lambda_: Values | None = None,
    fold: str | None = None,
    lambda_rule: Value | None = None,
    firth: bool | None = None,
    intercept: bool | None = None,
    bins: int | None = None,
    binning: Literal["quantile", "fixed"] | None = None,
    conf_method: Literal["wald", "profile"] | None = None,
    along: str | None = None,
    values: Values | None = None,
    at: Pairs | None = None,
    contrasts: Values | None = None,
    predict: Data | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    term_tests: bool | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> LogisticResult:
    """Logit, probit or complementary log-log regression of a binary outcome.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        outcome: the response; a binary one is a condition, or 0 and 1
        link: the scale on which covariates act (default logit)
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        penalty: shrink the coefficients toward 0
        l1_ratio: the lasso's share of an elastic net (default 0.5)
        lambda_: the strengths of the penalty; by default 100 that suit the data
        fold: the folds by which cross-validation chooses lambda
        lambda_rule: min for the lambda with the least deviance, or 1se for the largest within an error of it
            (default min)
        firth: Firth's correction, which keeps estimates finite with few events (default false)
        intercept: whether the model has one (default true)
        bins: the most bins of the table calibration (default 10)
        binning: bins of equal weight, or of equal width (default quantile)
        conf_method: the limits in coefficients; the profile likelihood's suit few events (default wald)
        along: a column of the covariates, along which ratio_curve gives the ratio
        values: of the column of along or standardize; default all its levels, or for along 101 from its 1% to its
            99% quantile
        at: values of the columns that interact with it
        contrasts: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0
        predict: rows to score into the table predictions
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        term_tests: test the dropping of each entry of covariates (default false)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(LogisticResult, "logistic", locals())


class ConditionalLogisticResult(Model):
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    steps: DataFrame
    subsets: DataFrame
    contrasts: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    ratio_curve: DataFrame
    term_tests: DataFrame
    predictions: DataFrame


def conditional_logistic(
    data: Data,
    *,
    outcome: str | None = None,
    strata: Values | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    conf_method: Literal["wald", "profile"] | None = None,
    along: str | None = None,
    values: Values | None = None,
    at: Pairs | None = None,
    contrasts: Values | None = None,
    predict: Data | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    term_tests: bool | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> ConditionalLogisticResult:
    """Logistic regression of cases and controls in matched sets.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        outcome: the response; a binary one is a condition, or 0 and 1
        strata: columns that identify the matched set
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        conf_method: the limits in coefficients; the profile likelihood's suit few events (default wald)
        along: a column of the covariates, along which ratio_curve gives the ratio
        values: of the column of along or standardize; default all its levels, or for along 101 from its 1% to its
            99% quantile
        at: values of the columns that interact with it
        contrasts: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0
        predict: rows to score into the table predictions
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        term_tests: test the dropping of each entry of covariates (default false)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(ConditionalLogisticResult, "conditional-logistic", locals())


class MultinomialResult(Model):
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    steps: DataFrame
    subsets: DataFrame
    contrasts: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    ratio_curve: DataFrame
    term_tests: DataFrame
    predictions: DataFrame


def multinomial(
    data: Data,
    *,
    outcome: str | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    conf_method: Literal["wald", "profile"] | None = None,
    along: str | None = None,
    values: Values | None = None,
    at: Pairs | None = None,
    contrasts: Values | None = None,
    predict: Data | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    term_tests: bool | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> MultinomialResult:
    """Logistic regression of an outcome with unordered levels.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        outcome: the response; a binary one is a condition, or 0 and 1
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        conf_method: the limits in coefficients; the profile likelihood's suit few events (default wald)
        along: a column of the covariates, along which ratio_curve gives the ratio
        values: of the column of along or standardize; default all its levels, or for along 101 from its 1% to its
            99% quantile
        at: values of the columns that interact with it
        contrasts: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0
        predict: rows to score into the table predictions
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        term_tests: test the dropping of each entry of covariates (default false)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(MultinomialResult, "multinomial", locals())


class OrdinalResult(Model):
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    steps: DataFrame
    subsets: DataFrame
    contrasts: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    ratio_curve: DataFrame
    term_tests: DataFrame
    predictions: DataFrame
    goodness_of_fit: DataFrame


def ordinal(
    data: Data,
    *,
    outcome: str | None = None,
    link: Literal["logit", "probit", "cloglog"] | None = None,
    levels: Values | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    conf_method: Literal["wald", "profile"] | None = None,
    along: str | None = None,
    values: Values | None = None,
    at: Pairs | None = None,
    contrasts: Values | None = None,
    predict: Data | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    term_tests: bool | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> OrdinalResult:
    """Cumulative link regression of an outcome with ordered levels.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        outcome: the response; a binary one is a condition, or 0 and 1
        link: the scale on which covariates act (default logit)
        levels: the outcome's levels from low to high; default sorted
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        conf_method: the limits in coefficients; the profile likelihood's suit few events (default wald)
        along: a column of the covariates, along which ratio_curve gives the ratio
        values: of the column of along or standardize; default all its levels, or for along 101 from its 1% to its
            99% quantile
        at: values of the columns that interact with it
        contrasts: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0
        predict: rows to score into the table predictions
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        term_tests: test the dropping of each entry of covariates (default false)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(OrdinalResult, "ordinal", locals())


class PoissonResult(Model):
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    steps: DataFrame
    subsets: DataFrame
    contrasts: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    ratio_curve: DataFrame
    term_tests: DataFrame
    predictions: DataFrame
    goodness_of_fit: DataFrame


def poisson(
    data: Data,
    *,
    firth: bool | None = None,
    events: str | None = None,
    exposure: str | None = None,
    expected: str | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    conf_method: Literal["wald", "profile"] | None = None,
    along: str | None = None,
    values: Values | None = None,
    at: Pairs | None = None,
    contrasts: Values | None = None,
    predict: Data | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    term_tests: bool | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> PoissonResult:
    """Regression of rates or excess hazards on counts.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        firth: Firth's correction, which keeps estimates finite with few events (default false)
        events: a count, or a condition
        exposure: person-time; default 1
        expected: deaths expected from population rates; makes the model one of excess hazard
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        conf_method: the limits in coefficients; the profile likelihood's suit few events (default wald)
        along: a column of the covariates, along which ratio_curve gives the ratio
        values: of the column of along or standardize; default all its levels, or for along 101 from its 1% to its
            99% quantile
        at: values of the columns that interact with it
        contrasts: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0
        predict: rows to score into the table predictions
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        term_tests: test the dropping of each entry of covariates (default false)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(PoissonResult, "poisson", locals())


class LinearResult(Model):
    coefficients: DataFrame
    summary: DataFrame
    tests: DataFrame
    covariance: DataFrame
    steps: DataFrame
    subsets: DataFrame
    contrasts: DataFrame
    level_counts: DataFrame
    spline_knots: DataFrame
    joint_tests: DataFrame
    ratio_curve: DataFrame
    term_tests: DataFrame
    predictions: DataFrame


def linear(
    data: Data,
    *,
    outcome: str | None = None,
    reference: Pairs | None = None,
    covariates: Values | None = None,
    features: str | None = None,
    categorical: Values | None = None,
    offset: str | None = None,
    weight_type: Literal["frequency", "sampling"] | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cluster: str | None = None,
    selection: Literal["forward", "backward", "stepwise", "aic", "bic"] | None = None,
    entry_p: float | None = None,
    stay_p: float | None = None,
    keep: Values | None = None,
    max_steps: int | None = None,
    conf_method: Literal["wald", "profile"] | None = None,
    along: str | None = None,
    values: Values | None = None,
    at: Pairs | None = None,
    contrasts: Values | None = None,
    predict: Data | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    term_tests: bool | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> LinearResult:
    """Linear regression with sandwich errors, as for pseudo-values.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        outcome: a number, such as a pseudo-value
        reference: reference level of a categorical column; default the lowest
        covariates: columns, expressions or interactions a:b; text and booleans are categorical
        features: an MLlib vector, whose elements are covariates after those listed
        categorical: numeric covariates to treat as categorical
        offset: added to the linear predictor
        weight_type: sampling gives robust errors and tests; default frequency, but sampling with cluster and
            fractional weights
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cluster: sandwich errors over these units
        selection: choose among the covariates step by step, or take the best subset
        entry_p: a covariate enters below this p-value (default 0.15)
        stay_p: a covariate leaves above this p-value (default 0.15)
        keep: covariates that selection always keeps, or that a penalty spares
        max_steps: stop selection after so many steps
        conf_method: the limits in coefficients; the profile likelihood's suit few events (default wald)
        along: a column of the covariates, along which ratio_curve gives the ratio
        values: of the column of along or standardize; default all its levels, or for along 101 from its 1% to its
            99% quantile
        at: values of the columns that interact with it
        contrasts: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0
        predict: rows to score into the table predictions
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        term_tests: test the dropping of each entry of covariates (default false)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, save_model, as in a job
    """
    return run(LinearResult, "linear", locals())


class PseudoValuesResult(Result):
    pseudo_values: DataFrame
    summary: DataFrame


def pseudo_values(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    times: Values | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cause: str | None = None,
    censored: Value | None = None,
    cause_of_interest: Value | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> PseudoValuesResult:
    """Each person's pseudo-values, to regress risks and restricted means.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        times: times at which to report the estimates
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cause: how follow-up ended
        censored: the value of cause for a censoring (default 0)
        cause_of_interest: the value of cause that is modelled
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(PseudoValuesResult, "pseudo-values", locals())


class ValidateResult(Result):
    scores: DataFrame
    summary: DataFrame
    calibration: DataFrame


def validate(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    times: Values | None = None,
    conf_type: Literal["log-log", "log", "plain", "logit", "arcsin"] | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    plot: Value | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    labels: Pairs | None = None,
    cause: str | None = None,
    censored: Value | None = None,
    cause_of_interest: Value | None = None,
    risk: Values | None = None,
    marker: str | None = None,
    horizon: str | None = None,
    bins: int | None = None,
    binning: Literal["quantile", "fixed"] | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> ValidateResult:
    """How well predictions discriminate and are calibrated.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        times: times at which to report the estimates
        conf_type: scale of the confidence limits (default log-log)
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        plot: the plot that the title, axis labels and ranges are for; default the first
        title: the plot's title
        x_label: the label of the horizontal axis, in all plots that share it
        y_label: the label of the plot's vertical axis
        x_range: the two ends of the horizontal axis, in all plots that share it
        y_range: the two ends of the plot's vertical axis
        labels: what all plots call variables and levels, as in sex=Sex, sex.F=Women
        cause: how follow-up ended
        censored: the value of cause for a censoring (default 0)
        cause_of_interest: the value of cause that is modelled
        risk: predicted probability of the event by the horizon: one column, or one for each of times
        marker: instead of risk: any number that rises with risk
        horizon: instead of times: a number, or a column with each row's horizon
        bins: the most bins of the table calibration (default 10)
        binning: bins of equal weight, or of equal width (default quantile)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: input_format, encoding, delimiter, skip, multi_line, sheet, columns, fill_down, unpivot, decimal,
            missing, types, date_format, latest_year, output, format, formula_guard, report, as in a job
    """
    return run(ValidateResult, "validate", locals())


class SimulateResult(Result):
    people: DataFrame
    population: DataFrame
    truth: DataFrame
    prescriptions: DataFrame


def simulate(
    *,
    people: int | None = None,
    seed: int | None = None,
    regions: int | None = None,
    first_year: int | None = None,
    last_year: int | None = None,
    male_ratio: float | None = None,
    region_ratio: float | None = None,
    improvement: float | None = None,
    prevalent: bool | None = None,
    prescriptions: bool | None = None,
    tables: Values | None = None,
    spark: SparkSession | None = None,
    **files: Unpack[Files],
) -> SimulateResult:
    """A synthetic registry with known mortality and covariate effects.

    Args:
        people: how many (default 100000)
        seed: the same seed gives the same people (default 1)
        regions: how many regions (default 4)
        first_year: first year of follow-up (default 2010)
        last_year: last year of follow-up (default 2019)
        male_ratio: men's background death rates over women's (default 1)
        region_ratio: the last region's background death rates over the first's (default 1)
        improvement: the share by which background death rates fall each year, such as 0.01 (default 0)
        prevalent: include patients who were diagnosed before first-year (default false)
        prescriptions: add a table of the patients' prescriptions of a drug that has no effect (default false)
        tables: the result tables wanted; default all
        spark: the session; default that of data, or riskset.session()
        files: output, format, formula_guard, report, as in a job
    """
    return run(SimulateResult, "simulate", locals())


def brier(
    data: Data,
    *,
    horizon: float | None = None,
    survival: str | None = None,
    time: str | None = None,
    event: str | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    spark: SparkSession | None = None,
) -> float:
    """The brier score of the columns that a model's transform has added.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        horizon: the time for which survival was predicted
        survival: the predicted probability of surviving the horizon (default survival)
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        spark: the session; default that of data, or riskset.session()
    """
    return evaluate("brier", locals())


def concordance(
    data: Data,
    *,
    time: str | None = None,
    event: str | None = None,
    entry: str | None = None,
    risk: str | None = None,
    by: Values | None = None,
    weight: str | None = None,
    where: Value | None = None,
    on_invalid: Literal["fail", "drop"] | None = None,
    totals: Literal["drop", "keep"] | None = None,
    order: Pairs | None = None,
    time_zone: Value | None = None,
    conf_level: float | None = None,
    spark: SparkSession | None = None,
) -> float:
    """The concordance score of the columns that a model's transform has added.

    Args:
        data: a DataFrame of Spark or pandas, a path, or table:NAME
        time: exit time, 0 or more
        event: true or 1 for an event, false or 0 for a censoring; without it nobody is censored
        entry: delayed entry: a row is at risk on (entry, time]
        risk: higher for an earlier event; default relative_risk if there is one, else minus prediction
        by: repeat the analysis for each combination of these columns
        weight: frequency weight: a row of weight 3 counts as three rows
        where: SQL condition; only these rows are analysed
        on_invalid: what to do with impossible rows (default fail)
        totals: what to do with rows, such as All ages, whose counts are the sums of others (default drop)
        order: the levels of a column in order, as in size=[small,large]
        time_zone: in which a zoned timestamp becomes a date; default the session's
        conf_level: level of confidence limits (default 0.95)
        spark: the session; default that of data, or riskset.session()
    """
    return evaluate("concordance", locals())
