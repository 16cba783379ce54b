"""The command riskset, which runs jobs by spark-submit: that in SPARK_HOME, or else pyspark's own on this machine."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pyspark

from riskset._session import jar, local_settings


def main() -> int:
    if "JAVA_HOME" not in os.environ and shutil.which("java") is None:
        return _fail("Java 17 or later is needed; install it, or set JAVA_HOME")
    environment = dict(os.environ)
    settings = []
    if not environment.get("SPARK_HOME"):
        environment.update(SPARK_HOME=str(Path(pyspark.__file__).parent), SPARK_LOCAL_IP="127.0.0.1")
        settings = [f"--conf={key}={value}" for key, value in local_settings().items()]
    # Under cron there is no locale, and Java could not then spell a path beyond ASCII.
    if not any(environment.get(name, "C") not in ("C", "POSIX", "") for name in ("LC_ALL", "LC_CTYPE", "LANG")):
        environment["LC_ALL"] = "C.UTF-8"
    submit = shutil.which("spark-submit", path=Path(environment["SPARK_HOME"], "bin"))
    if submit is None:
        return _fail("SPARK_HOME has no bin/spark-submit; correct it, or unset it to run locally")
    try:
        settings += shlex.split(environment.get("RISKSET_SPARK_ARGS", ""))
    except ValueError:
        return _fail("RISKSET_SPARK_ARGS has an unmatched quote")
    return _run([submit, *settings, "--class", "dev.riskset.cli.Main", str(jar()), *sys.argv[1:]], environment)


def _run(command: list[str], environment: dict[str, str]) -> int:
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE) as spark:
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda number, _: spark.send_signal(number))
        for line in spark.stderr or ():
            # The JVM's warning about the Vector API cannot be switched off.
            if not line.startswith(b"WARNING: Using incubator modules"):
                sys.stderr.buffer.write(line)
                sys.stderr.flush()
    return spark.returncode


def _fail(message: str) -> int:
    print(f"riskset: error: {message}", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
