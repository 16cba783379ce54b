"""Survival analysis for Apache Spark.

    fit = riskset.cox(patients, time="years", event="dead", covariates=["age", "stage"])
    fit.coefficients.show()

Each analysis is a function with a job's options. The statistics are in Riskset's jar, which this package reaches
through SQL alone, so it works on classic Spark and over Spark Connect.
"""

from riskset._analyses import *  # noqa: F403
from riskset._errors import InputError as InputError
from riskset._errors import InputWarning as InputWarning
from riskset._pages import Page as Page
from riskset._results import Model as Model
from riskset._results import Result as Result
from riskset._results import load as load
from riskset._session import jar as jar
from riskset._session import session as session
