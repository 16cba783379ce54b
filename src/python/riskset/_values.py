"""Python's values as those of a job."""

import os
from collections.abc import Iterable, Mapping
from datetime import date
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias, Union

from pyspark.sql import DataFrame, SparkSession

from riskset._errors import InputError

if TYPE_CHECKING:
    import pandas

Location: TypeAlias = str | os.PathLike[str]
Data: TypeAlias = Union[DataFrame, "pandas.DataFrame", Location]
Value: TypeAlias = Location | float | date
Values: TypeAlias = Value | Iterable[Value]
Pairs: TypeAlias = str | Mapping[str, Values]


def _is_frame_of(package: str, value: object) -> bool:
    """By name, since pandas need not be installed, and Spark Connect has a class of its own."""
    return any(kind.__name__ == "DataFrame" and kind.__module__.startswith(package) for kind in type(value).__mro__)


def is_frame(value: object) -> bool:
    return _is_frame_of("pyspark", value) or _is_frame_of("pandas", value)


def spark_of(value: Any) -> SparkSession | None:
    """The session that a value belongs to, if it is one of Spark's DataFrames."""
    return value.sparkSession if _is_frame_of("pyspark.sql", value) else None


def frame(spark: SparkSession, rows: Any) -> DataFrame:
    if _is_frame_of("pandas", rows):
        from riskset._pandas import to_spark

        return to_spark(spark, rows)
    converted: DataFrame = rows.to_spark() if _is_frame_of("pyspark.pandas", rows) else rows
    return converted


def level_orders(rows: Any, options: Mapping[str, Any]) -> dict[str, list[Any]]:
    """The levels of pandas' ordered categories, for the columns that the options name."""
    if not _is_frame_of("pandas", rows):
        return {}
    given = [text(key, value) for key, value in options.items() if value is not None and not is_frame(value)]
    named = {item for value in given for item in (value if isinstance(value, list) else [str(value)])}
    kinds = {str(name): kind for name, kind in rows.dtypes.items() if getattr(kind, "ordered", False)}
    return {name: list(kind.categories) for name, kind in kinds.items() if name in named}


def text(option: str, value: object) -> str | list[str] | dict[str, object]:
    """A value as the text, list or map that a job file would hold."""
    if isinstance(value, Mapping):
        return {_single(option, key): text(option, inner) for key, inner in value.items()}
    # Spark's Column is iterable only so that it can refuse.
    if isinstance(value, Iterable) and not isinstance(value, str) and type(value).__name__ != "Column":
        return [_single(option, item) for item in value]
    return _single(option, value)


def _single(option: str, value: Any) -> str:
    if type(value).__module__ == "numpy":
        value = value.item()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, date):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, (str, Real)):
        return str(value)
    raise InputError(
        f"{option}: a {type(value).__name__} cannot stand here; give a number, or a column's name or SQL as text"
    )
