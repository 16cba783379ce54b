"""The notebooks, the manual's examples and the command, each in a process of its own."""

import os
import re
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest

from conftest import ROOT


@pytest.fixture(autouse=True)
def once(request, monkeypatch):
    if request.config.getoption("spark") != "own":
        pytest.skip("they start a Spark of their own")
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1")


def executed(notebook, folder):
    """What its cells show, in a real kernel."""
    nbformat.validate(notebook)
    nbclient.NotebookClient(notebook, timeout=600, resources={"metadata": {"path": folder}}).execute()
    return "".join(
        str(output.get("data", output.get("text"))) for cell in notebook.cells for output in cell.get("outputs", ())
    )


@pytest.mark.parametrize("file", sorted((ROOT / "notebooks/jupyter").glob("*.ipynb")), ids=lambda file: file.stem)
def test_a_notebook_runs(file, tmp_path):
    shown = executed(nbformat.read(file, as_version=4), tmp_path)
    assert "conf_low" in shown and ("<svg" in shown or "sql" in file.stem)


def test_the_manuals_examples_run(tmp_path):
    cells = []
    for page in ("README.md", "docs/python.md"):
        for language, code in re.findall(r"```(python|sql)\n(.*?)```", (ROOT / page).read_text(), re.DOTALL):
            statements = [each for each in code.split(";\n") if each.strip()]
            cells.append(code if language == "python" else f"for each in {statements!r}: spark.sql(each).collect()")
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    assert "stage=III" in executed(notebook, tmp_path)


def test_the_command_runs_jobs_and_tells_mistakes(trial, tmp_path):
    trial.to_csv(tmp_path / "trial.csv", index=False)
    job = "{analysis: kaplan-meier, input: trial.csv, event: dead, output: out, time: %s}"
    (tmp_path / "good.yaml").write_text(job % "time")
    (tmp_path / "bad.yaml").write_text(job % "tiem")
    command = [Path(sys.executable).with_name("riskset"), "run", "good.yaml", "bad.yaml"]
    bare = {name: value for name, value in os.environ.items() if name not in ("SPARK_HOME", "JAVA_TOOL_OPTIONS")}
    done = subprocess.run(command, cwd=tmp_path, env=bare, capture_output=True, text=True)
    assert done.returncode == 2
    assert [line for line in done.stderr.splitlines() if not line.endswith(" s")][0].startswith("bad.yaml: error: time")
    assert (tmp_path / "out/curve.csv").exists()
