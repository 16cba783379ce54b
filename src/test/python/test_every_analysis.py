"""One case of every analysis gives the launcher's tables, through Python and through SQL."""

import csv
import math
import re

import pandas
import pytest
import yaml

import riskset
from conftest import EVERY_ANALYSIS

pytestmark = pytest.mark.filterwarnings("ignore::riskset.InputWarning")


def steps(folder):
    text = EVERY_ANALYSIS.read_text().replace("${data}", str(folder))
    for name, job in yaml.safe_load(text)["steps"].items():
        job.pop("format", None)
        yield name, {key.replace("-", "_"): value for key, value in job.items()}


def step_of(value):
    """The step and the table that a value names, if it does."""
    found = re.fullmatch("step:(.*)/(.*)", str(value))
    return found and found.groups()


def same(cell, written):
    if isinstance(cell, float):
        return math.isclose(cell, float(written), rel_tol=1e-7, abs_tol=1e-10)
    return written == ("" if cell is None else str(cell).lower() if isinstance(cell, bool) else str(cell))


def assert_launchers(folder, names, table_of):
    assert set(names) == {file.stem for file in folder.iterdir() if file.suffix in (".csv", ".parquet")}
    for name in names:
        table = table_of(name)
        if (folder / f"{name}.parquet").exists():
            assert table.count() == len(pandas.read_parquet(folder / f"{name}.parquet"))
            continue
        with open(folder / f"{name}.csv", newline="") as file:
            header, *lines = csv.reader(file)
        assert table.columns == header
        for row, line in zip(table.collect(), lines, strict=True):
            # A leading quote keeps a spreadsheet from taking a text for a formula.
            assert all(same(cell, text.removeprefix("'")) for cell, text in zip(row, line, strict=True)), (folder, name)


def test_the_job_has_every_analysis(launched):
    analyses = {job["analysis"].replace("-", "_") for _, job in steps(launched)}
    assert analyses == set(riskset._analyses.__all__) - {"brier", "concordance"}


def test_through_python(spark, launched):
    results = {}
    for name, job in steps(launched):
        options = {key: results[at[0]][at[1]] if (at := step_of(value)) else value for key, value in job.items()}
        data = [options.pop("input")] if "input" in options else []
        result = getattr(riskset, options.pop("analysis").replace("-", "_"))(*data, spark=spark, **options)
        results[name] = result
        assert_launchers(launched / "out" / name, result.tables, result.__getitem__)


def test_through_sql(spark, launched, request):
    if request.config.getoption("spark") != "own":
        pytest.skip("Python's way is this same SQL, so one Spark is enough")

    def view(*parts):
        return "_".join(parts).replace("-", "_")

    def text(value):
        if isinstance(value, dict):
            return ",".join(f"{key}={item}" for key, item in value.items())
        if at := step_of(value):
            return "table:" + view(*at)
        return ",".join(map(str, value)) if isinstance(value, list) else str(value)

    def create(name, options):
        listed = ", ".join(f'{key} "{text(value)}"' for key, value in options.items())
        spark.sql(f"CREATE TEMPORARY VIEW {name} USING riskset OPTIONS ({listed})")
        return spark.table(name)

    for name, job in steps(launched):
        tables = [row["name"] for row in create(view(name, "fit"), job).where("kind = 'table'").collect()]
        views = {table: create(view(name, table), {"result": view(name, "fit"), "table": table}) for table in tables}
        assert_launchers(launched / "out" / name, tables, views.get)
