"""An H2O of one node that talks to nobody beyond this machine."""

import os
import socket
import subprocess
import tempfile
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module, resources
from pathlib import Path
from types import ModuleType

LOOPBACK = "127.0.0.1"
START_SECONDS = 60


@contextmanager
def h2o_server() -> Iterator[ModuleType]:
    """Starts H2O with two threads, gives its connected client, and stops it afterwards."""
    # Set before the client is imported, and inherited by the server.
    os.environ.update(DO_NOT_TRACK="1", no_proxy=LOOPBACK)
    h2o = import_module("h2o")
    port = free_ports()
    with tempfile.TemporaryDirectory(prefix="h2o-") as scratch, Path(scratch, "log").open("w") as log:
        server = subprocess.Popen(command(Path(scratch), port), stdout=log, stderr=log, cwd=scratch)
        try:
            if not starts(server, port):
                raise RuntimeError("H2O did not start:\n" + Path(log.name).read_text())
            h2o.connect(ip=LOOPBACK, port=port, verbose=False, strict_version_check=False, telemetry=False)
            h2o.no_progress()
            yield h2o
            h2o.connection().close()
        finally:
            server.kill()
            server.wait()


def command(scratch: Path, port: int) -> list[str]:
    # Given a list of nodes, H2O does not look for others by multicast.
    nodes = scratch / "nodes"
    nodes.write_text(f"{LOOPBACK}:{port}\n")
    options = {
        "-jar": resources.files("h2o") / "backend/bin/h2o.jar",
        "-ip": LOOPBACK,
        "-web_ip": LOOPBACK,
        "-port": port,
        "-flatfile": nodes,
        "-name": f"riskset-{uuid.uuid4()}",
        "-nthreads": 2,
        "-ice_root": scratch,
    }
    jvm = ["java", "-Xmx8g", "-XX:+UseParallelGC", "-Dsys.ai.h2o.telemetry.disabled=true"]
    return [*jvm, *(str(word) for option in options.items() for word in option), "-no_latest_check"]


def free_ports() -> int:
    """The first of two free ports in a row, which H2O needs."""
    while True:
        with socket.socket() as first, socket.socket() as second:
            first.bind((LOOPBACK, 0))
            port: int = first.getsockname()[1]
            try:
                second.bind((LOOPBACK, port + 1))
            except OSError:
                continue
            return port


def starts(server: subprocess.Popen[bytes], port: int) -> bool:
    deadline = time.monotonic() + START_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex((LOOPBACK, port)) == 0:
                return True
        time.sleep(0.2)
    return False
