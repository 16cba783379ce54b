"""Times one fit of H2O or lifelines on data that are already in memory.

Arguments: the call, and a Parquet folder of the benchmark's trial.
The last line printed holds the seconds, then the estimates.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import lifelines
import pandas as pd

from h2o_server import h2o_server

COVARIATES = [f"x{j}" for j in range(1, 11)]
WARM_UP_SHARE = 20

# The rows are a frame of pandas or of H2O.
Fit = Callable[[Any], list[float]]


def timed(fit: Fit, few: Any, rows: Any) -> list[float]:
    """The seconds and estimates of a fit, after one on a few rows to warm up."""
    fit(few)
    start = time.perf_counter()
    estimates = fit(rows)
    return [time.perf_counter() - start, *estimates]


def lifelines_cox(rows: pd.DataFrame) -> list[float]:
    model = lifelines.CoxPHFitter().fit(rows[["days", "event", *COVARIATES]], "days", "event")
    return list(model.params_[COVARIATES])


def lifelines_weibull(rows: pd.DataFrame) -> list[float]:
    model = lifelines.WeibullAFTFitter().fit(rows[["time", "event", *COVARIATES]], "time", "event")
    # Its rho is the log of the shape, and so minus the log of the scale.
    return [*model.params_["lambda_"][["Intercept", *COVARIATES]], -model.params_["rho_"]["Intercept"]]


def lifelines_kaplan_meier(rows: pd.DataFrame) -> list[float]:
    groups = rows[["group", "days", "event"]].groupby("group")
    return [lifelines.KaplanMeierFitter().fit(own["days"], own["event"]).predict(1826) for _, own in groups]


def time_lifelines(fit: Fit, folder: str) -> list[float]:
    rows = pd.read_parquet(folder)
    return timed(fit, rows.head(len(rows) // WARM_UP_SHARE), rows)


def time_h2o_cox(folder: str) -> list[float]:
    with h2o_server() as h2o:

        def fit(rows: Any) -> list[float]:
            model = h2o.estimators.H2OCoxProportionalHazardsEstimator(stop_column="days", ties="efron")
            model.train(x=COVARIATES, y="event", training_frame=rows)
            return [model.coef()[name] for name in COVARIATES]

        rows = h2o.import_file(folder, pattern=r"part-[^/]*\.parquet$")
        return timed(fit, rows.head(rows.nrows // WARM_UP_SHARE), rows)


CALLS: dict[str, Callable[[str], list[float]]] = {
    "h2o-cox": time_h2o_cox,
    "lifelines-cox": partial(time_lifelines, lifelines_cox),
    "lifelines-weibull": partial(time_lifelines, lifelines_weibull),
    "lifelines-kaplan-meier": partial(time_lifelines, lifelines_kaplan_meier),
}

if __name__ == "__main__":
    numbers = CALLS[sys.argv[1]](sys.argv[2])
    print("\n" + " ".join(repr(float(number)) for number in numbers))
