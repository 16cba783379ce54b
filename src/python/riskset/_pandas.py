"""Hands a pandas DataFrame to Spark, which by itself fails on many columns with missing values."""

from typing import Any

import pandas
from pyspark.sql import DataFrame, SparkSession, types

from riskset._errors import InputError

_TYPES = {
    "boolean": types.BooleanType(),
    "integer": types.LongType(),
    "floating": types.DoubleType(),
    "mixed-integer-float": types.DoubleType(),
    "decimal": types.DoubleType(),
    "date": types.DateType(),
}


def to_spark(spark: SparkSession, rows: pandas.DataFrame) -> DataFrame:
    """Its columns, and those levels of its index that have a name of their own."""
    indexes = [name for name in rows.index.names if name is not None and name not in rows.columns]
    if indexes:
        rows = rows.reset_index(level=indexes)
    converted = [_converted(str(name), column.reset_index(drop=True)) for name, column in rows.items()]
    schema = types.StructType([field for field, _ in converted])
    cells = pandas.DataFrame({place: column for place, (_, column) in enumerate(converted)})
    return spark.createDataFrame(cells.set_axis(schema.names, axis=1) if len(cells) else [], schema)


def _converted(name: str, column: "pandas.Series[Any]") -> tuple[types.StructField, "pandas.Series[Any]"]:
    present = column.notna()
    if isinstance(column.dtype, pandas.CategoricalDtype):
        column = column.astype(object)
    kind = pandas.api.types.infer_dtype(column[present], skipna=True)
    if kind.startswith("timedelta"):
        raise InputError(
            f"the column '{name}' holds durations, whose unit is unclear; make it a number, as by .dt.days"
        )
    if kind.startswith("datetime"):
        column, kind = _times(pandas.to_datetime(column))
    if kind not in _TYPES:
        return types.StructField(name, types.StringType()), _with_nones(column.map(str), present)
    if _TYPES[kind] == types.DoubleType():
        # By way of text a float32 keeps its shortest decimal, as it does in a file.
        column = (column.astype(str) if str(column.dtype).lower() == "float32" else column).where(present).astype(float)
    plain = present.all() and column.dtype.kind in "bif" and not pandas.api.types.is_extension_array_dtype(column)
    return types.StructField(name, _TYPES[kind]), column if plain else _with_nones(column, present)


def _times(times: "pandas.Series[Any]") -> tuple["pandas.Series[Any]", str]:
    """Dates if all are at midnight, since pandas has no type for those. Else text, which no time zone shifts."""
    wall_clock = times.dt.tz_localize(None)
    if (wall_clock == wall_clock.dt.normalize())[times.notna()].all():
        return wall_clock.dt.date, "date"
    return wall_clock, "string"


def _with_nones(column: "pandas.Series[Any]", present: "pandas.Series[bool]") -> "pandas.Series[Any]":
    cells = (cell.item() if type(cell).__module__ == "numpy" else cell for cell in column.astype(object))
    return pandas.Series([cell if there else None for cell, there in zip(cells, present, strict=True)], dtype=object)
