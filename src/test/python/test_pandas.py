import datetime
import decimal

import numpy
import pandas
import pytest

import riskset
from riskset._pandas import to_spark


def test_every_kind_of_column_arrives_with_its_missing_values(spark):
    rows = pandas.DataFrame(
        {
            "whole": pandas.array([2**60 + 1, None], dtype="Int64"),
            "number": [0.1, numpy.nan],
            "single": numpy.array([0.1, numpy.nan], dtype="float32"),
            "money": [decimal.Decimal("1.5"), None],
            "flag": [True, None],
            "code": ["007", numpy.nan],
            "mixed": [1, "n/a"],
            "level": pandas.Categorical(["b", None]),
            "day": pandas.to_datetime(["1899-12-31", None]),
            "moment": pandas.to_datetime(["2020-01-01 23:30", None]).tz_localize("Europe/Oslo"),
            "nothing": [None, None],
            "plain": [1, 2],
        },
        index=pandas.Index([5, 5], name="id"),
    )
    first, second = to_spark(spark, rows).collect()
    day = datetime.date(1899, 12, 31)
    assert tuple(first) == (5, 2**60 + 1, 0.1, 0.1, 1.5, True, "007", "1", "b", day, "2020-01-01 23:30:00", None, 1)
    assert tuple(second) == (5, None, None, None, None, None, None, "n/a", None, None, None, None, 2)


def test_an_ordered_category_gives_the_reference_level(spark, trial):
    arms = pandas.Categorical(trial.arm, ["placebo", "drug"], ordered=True)
    fit = riskset.cox(trial.assign(arm=arms, unused=arms), time="time", event="dead", covariates="arm", spark=spark)
    assert fit.coefficients.first()["term"] == "arm=drug"
    assert fit.warnings == []


def test_durations_and_no_rows_are_refused(spark, trial):
    with pytest.raises(riskset.InputError, match="'time' holds durations"):
        riskset.kaplan_meier(trial.assign(time=pandas.to_timedelta(trial.time, "D")), time="time", spark=spark)
    with pytest.raises(riskset.InputError, match="no rows"):
        riskset.kaplan_meier(trial.head(0), time="time", event="dead", spark=spark)
