"""Temporary views of the data source riskset, which are this package's only way into the jar."""

import json
import os
import re
import uuid
import weakref
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from typing import Any
from urllib.parse import quote

from pyspark.sql import DataFrame, Row, SparkSession

from riskset import _session, _values
from riskset._errors import InputError

_MISTAKE = re.compile(r"riskset: error: (.*)")

# A finaliser may run in the middle of another call to Spark, so the next view that is made drops these.
_abandoned: deque[tuple[SparkSession, str]] = deque()


class View:
    """A view that lasts as long as this object."""

    def __init__(self, spark: SparkSession, options: Mapping[str, Any]) -> None:
        _drop_abandoned()
        self.spark = spark
        self.name = _new_name()
        with ExitStack() as inputs:
            keys = {
                key.rstrip("_"): inputs.enter_context(_named(spark, value))
                if _values.is_frame(value)
                else _values.text(key, value)
                for key, value in options.items()
                if value is not None
            }
            if _session.is_local(spark):
                keys["folder"] = os.getcwd()
            _create(spark, self.name, keys)
        self._finalizer = weakref.finalize(self, _abandoned.append, (spark, self.name))

    def further(self, **options: Any) -> "View":
        """A view of something in the result that this one holds."""
        return View(self.spark, {"result": self.name, **options})

    def rows(self) -> list[Row]:
        return self.spark.table(self.name).collect()

    def frame(self) -> DataFrame:
        # Spark Connect looks a view up anew for each query, also for those derived from this DataFrame.
        if _session.is_connect(self.spark):
            self._finalizer.detach()
        return self.spark.table(self.name)


def _new_name() -> str:
    return f"riskset_{uuid.uuid4().hex}"


@contextmanager
def _named(spark: SparkSession, rows: Any) -> Iterator[str]:
    name = _new_name()
    # Dropping a view of the bare DataFrame would also drop the user's cache of it.
    _values.frame(spark, rows).where("true").createOrReplaceTempView(name)
    try:
        yield f"table:{name}"
    finally:
        spark.catalog.dropTempView(name)


def _create(spark: SparkSession, name: str, keys: Mapping[str, object]) -> None:
    # No quote, backslash or ${variable} is left for SQL to interpret.
    encoded = quote(json.dumps(keys), safe=' "[]():,=<>*/')
    statement = f"CREATE TEMPORARY VIEW {name} USING riskset OPTIONS (encoded '{encoded}')"
    if _finds_source(spark, statement):
        return
    # A site may forbid adding jars.
    with suppress(Exception):
        _session.attach(spark)
    if not _finds_source(spark, statement):
        raise InputError(
            f"this Spark lacks Riskset's jar, and would not take it; add {_session.jar()} to the cluster as a library,"
            " or name it in spark.jars before the session starts"
        )


def _finds_source(spark: SparkSession, statement: str) -> bool:
    try:
        spark.sql(statement)
    except Exception as failure:
        if mistake := _MISTAKE.search(str(failure)):
            raise InputError(mistake[1]) from None
        if "Failed to find the data source: riskset" in str(failure):
            return False
        raise
    return True


def _drop_abandoned() -> None:
    # Another thread may take the last one, and a session may have ended.
    with suppress(IndexError):
        while True:
            spark, name = _abandoned.popleft()
            with suppress(Exception):
                spark.catalog.dropTempView(name)
