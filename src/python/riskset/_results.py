"""Runs an analysis, and offers what it has made."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, TypeVar

from pyspark.sql import DataFrame, Row, SparkSession

from riskset import _values
from riskset._errors import warn
from riskset._pages import Page, Plots, shown
from riskset._session import session
from riskset._values import Data, Location, Values
from riskset._views import View


class Result:
    """The tables of one analysis, as attributes or by name. Each is computed when it is first used.

    Attributes:
        tables: the names of its tables
        plots: its plots, as in plots["survival"]
        warnings: what to know before trusting the tables. Computing a table can add to them.
    """

    def __init__(self, view: View) -> None:
        self._view = view
        self._frames: dict[str, DataFrame] = {}
        self._warnings = view.further(table="warnings")
        self.tables = [row["name"] for row in view.rows() if row["kind"] == "table"]
        self.plots = Plots(view)
        self.warnings: list[str] = []
        self._warn_of_new()

    def __getitem__(self, table: str) -> DataFrame:
        if table not in self._frames:
            self._frames[table] = self._further(table=table).frame()
        return self._frames[table]

    def __getattr__(self, table: str) -> DataFrame:
        # A table that these options do not make gets the jar's message.
        if table in self.__dict__.get("tables", ()) or table in vars(type(self)).get("__annotations__", ()):
            return self[table]
        raise AttributeError(f"this result has no '{table}'; its tables are {self.__dict__.get('tables')}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def rows(self) -> dict[str, int]:
        """How many rows were read, used, and left out for each reason."""
        return {row["rows"]: row["count"] for row in self._further(table="rows").rows()}

    def plot(
        self,
        name: str,
        *,
        title: str | None = None,
        x_label: str | None = None,
        y_label: str | None = None,
        x_range: tuple[float, float] | None = None,
        y_range: tuple[float, float] | None = None,
        labels: Mapping[str, str] | None = None,
    ) -> Page:
        """One of its plots, finished for publication without a new fit.

        Args:
            labels: what to call variables and levels, as in {"sex": "Sex", "sex.F": "Women"}
        """
        axes = {"x_label": x_label, "y_label": y_label, "x_range": x_range, "y_range": y_range}
        return Page(name, self._further(plot=name, title=title, labels=labels, **axes).rows()[0]["svg"])

    def report(self) -> Page:
        """One page with the main tables, plots and warnings."""
        return Page("report", self._further(table="report").rows()[0]["html"])

    def write(self, output: Location, *, format: str | None = None) -> None:
        """Writes all tables as a job does, to a folder that Spark reaches or to table:PREFIX."""
        self._further(output=output, format=format)

    def _further(self, **options: Any) -> View:
        view = self._view.further(**options)
        self._warn_of_new()
        return view

    def _warn_of_new(self) -> None:
        for row in self._warnings.rows():
            if row["warning"] not in self.warnings:
                self.warnings.append(row["warning"])
                warn(row["warning"])

    @cached_property
    def _digest(self) -> Row:
        return self._further(table="digest").rows()[0]

    def _repr_html_(self) -> str:
        return str(self._digest["html"])

    def __repr__(self) -> str:
        return shown(self._digest["text"], self._digest["html"])


class Model(Result):
    """The result of a fit, which can also score rows and be saved."""

    def predict(
        self,
        data: Data,
        *,
        times: Values | None = None,
        quantiles: Values | None = None,
        conf_level: float | None = None,
        conf_type: str | None = None,
        table: str = "predictions",
        **files: Any,
    ) -> DataFrame:
        """A table that the option predict would have made of these rows. A level that the fit has not seen is refused.

        Args:
            files: how a file is read, as for an analysis
        """
        options = {"times": times, "quantiles": quantiles, "conf_level": conf_level, "conf_type": conf_type}
        return Result(self._view.further(input=data, **options, **files))[table]

    def transform(self, data: Data, *, horizon: float | None = None) -> DataFrame:
        """The rows with the model's scores added, which are null where it cannot tell.

        Args:
            horizon: the time at which survival is predicted as well
        """
        return self._view.further(transform=data, horizon=horizon).frame()

    def save(self, path: Location) -> None:
        """Saves the model in a folder, from which riskset.load, a job and Java all read it."""
        self._further(save_model=path)


def load(path: Location, *, spark: SparkSession | None = None) -> Model:
    """A saved model."""
    return Model(View(spark or session(), {"model": path}))


AnyResult = TypeVar("AnyResult", bound=Result)


def run(kind: type[AnyResult], analysis: str, arguments: Mapping[str, Any]) -> AnyResult:
    """Runs an analysis on the arguments of its function."""
    return kind(_view(arguments, analysis=analysis))


def evaluate(evaluator: str, arguments: Mapping[str, Any]) -> float:
    """The same for an evaluator."""
    value = Result(_view(arguments, evaluator=evaluator))["score"].collect()[0]["value"]
    return float("nan" if value is None else value)


def _view(arguments: Mapping[str, Any], **what: str) -> View:
    options = dict(arguments)
    options.update(options.pop("files", {}))
    data = options.pop("data", None)
    spark = options.pop("spark") or _values.spark_of(data) or session()
    if not isinstance(options.get("order"), str) and (orders := _values.level_orders(data, options)):
        options["order"] = {**orders, **(options.get("order") or {})}
    if options.get("plot") is not None:
        # Else the view would show that plot, and not the whole result.
        options["listing"] = True
    return View(spark, {**what, "input": data, **options})
