"""Finds or starts the Spark session, and gives it the jar."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

from pyspark.sql import SparkSession

_HERE = Path(__file__).parent


def jar() -> Path:
    """The jar that came with this package, as a cluster needs it for a library."""
    return _HERE / "riskset.jar"


def session(settings: dict[str, str] | None = None) -> SparkSession:
    """The Spark session that is running, or else a new one on this machine, with half of its memory.

    Args:
        settings: Spark settings, such as {"spark.driver.memory": "8g"}. Most have no effect on a running session.
    """
    running = SparkSession.getActiveSession()
    if running is not None and not settings:
        return running
    builder = SparkSession.builder
    if running is None and not _is_provided():
        # Spark's workers must run the same Python as the driver, which need not be the first on the path.
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        arrow = find_spec("pyarrow") is not None
        builder = builder.config(map={**local_settings(), "spark.sql.execution.arrow.pyspark.enabled": arrow})
        builder = builder.config("spark.jars", jar().as_uri())
    return builder.config(map=dict(settings or {})).getOrCreate()


def _is_provided() -> bool:
    """Whether the environment says which Spark to use, as under spark-submit."""
    running = SparkSession._instantiatedSession is not None  # another thread's
    return running or any(name in os.environ for name in ("SPARK_REMOTE", "PYSPARK_GATEWAY_PORT"))


def local_settings() -> dict[str, str]:
    """The settings of a Spark on this machine alone."""
    lines = (line.split() for line in (_HERE / "local.conf").read_text().splitlines())
    settings = {words[0]: words[1] for words in lines if words and not words[0].startswith("#")}
    logging = (_HERE / "log4j2.properties").as_uri()
    settings["spark.driver.extraJavaOptions"] = (
        f"--add-modules=jdk.incubator.vector -XX:+UseParallelGC -Dlog4j2.configurationFile={logging}"
    )
    settings["spark.driver.memory"] = f"{_half_of_memory() >> 20}m"
    return settings


def _half_of_memory() -> int:
    if not hasattr(os, "sysconf"):
        return 4 << 30
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    container = Path("/sys/fs/cgroup/memory.max")
    limit = container.read_text().strip() if container.is_file() else ""
    return min(memory, int(limit) if limit.isdigit() else memory) // 2


def is_connect(spark: SparkSession) -> bool:
    return ".connect." in type(spark).__module__


def is_local(spark: SparkSession) -> bool:
    """Whether Spark runs in a process that this one started, and so sees the same files."""
    return not is_connect(spark) and str(spark.sparkContext.master).startswith("local")


def attach(spark: SparkSession) -> None:
    """Gives a running session the jar."""
    if is_connect(spark):
        spark.addArtifact(str(jar()))
    else:
        spark.sql(f'ADD JAR "{jar().as_uri()}"')
