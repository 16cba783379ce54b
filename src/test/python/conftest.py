"""The tests run against the installed package, on the Spark that is installed beside it."""

import os
import random
import socket
import subprocess
from pathlib import Path

import pandas
import pytest
from pyspark.sql import SparkSession

import riskset

ROOT = Path(__file__).parents[3]
EVERY_ANALYSIS = ROOT / "src/test/resources/jobs/every-analysis.yaml"
SMALL = {"spark.driver.memory": "2g", "spark.sql.shuffle.partitions": "2"}


def pytest_addoption(parser):
    parser.addoption(
        "--spark",
        choices=["own", "classic", "connect"],
        default="own",
        help="own is riskset.session(); the others start without the jar",
    )


@pytest.fixture(scope="session")
def spark(request):
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", JAVA_TOOL_OPTIONS="-XX:TieredStopAtLevel=1")
    kind = request.config.getoption("spark")
    if kind == "own":
        return riskset.session(SMALL)
    builder = SparkSession.builder.config(map={**SMALL, "spark.ui.enabled": "false", "spark.driver.host": "127.0.0.1"})
    if kind == "classic":
        return builder.master("local[2]").getOrCreate()
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    server = {"spark.connect.grpc.binding.address": "127.0.0.1", "spark.connect.grpc.binding.port": port}
    plugin = {"spark.plugins": "org.apache.spark.sql.connect.SparkConnectPlugin"}
    request.addfinalizer(builder.config(map={**server, **plugin}).master("local[2]").getOrCreate().stop)
    # The client and the server share this process, and the client must not see the server's session.
    from pyspark.sql.connect.session import SparkSession as Client

    client = Client.builder.remote(f"sc://127.0.0.1:{port}").create()
    # Else it would wait at exit for the server, which has stopped by then.
    request.addfinalizer(client.stop)
    return client


@pytest.fixture(scope="session")
def trial():
    """Rows come in pairs, of which the second enters when the first leaves."""
    draw = random.Random(8)
    rows = []
    for row in range(200):
        treated, age, cause = draw.random() < 0.5, draw.randrange(40, 80), draw.randrange(3)
        days = 1 + int(draw.expovariate((0.6 if treated else 1) * 1.02 ** (age - 60) / 200))
        entry = rows[-1][-1] if row % 2 else 0
        rows.append(
            (row // 2, "drug" if treated else "placebo", age, days / 100, min(cause, 1), cause, entry, entry + days)
        )
    return pandas.DataFrame(rows, columns=["pair", "arm", "age", "time", "dead", "cause", "entry", "exit"])


@pytest.fixture(scope="session")
def patients(spark, trial):
    return spark.createDataFrame(list(trial.itertuples(index=False)), list(trial.columns)).coalesce(1).cache()


@pytest.fixture(scope="session")
def launched(trial, tmp_path_factory):
    """A folder with the trial's files and, in out, the launcher's tables of every analysis. Runs may share it."""
    folder = Path(os.environ.get("RISKSET_LAUNCHED") or tmp_path_factory.mktemp("launched"))
    if not (folder / "out").exists():
        folder.mkdir(exist_ok=True)
        trial.to_csv(folder / "trial.csv", index=False)
        trial.to_excel(folder / "trial.xlsx", index=False)
        settings = ["--set", f"data={folder}", "--set", f"output={folder / 'out'}"]
        subprocess.run([ROOT / "jobs/riskset", "run", EVERY_ANALYSIS, *settings], check=True, capture_output=True)
    return folder
