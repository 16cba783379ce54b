"""Puts the jar into the wheel: the one that RISKSET_JAR names, or else one that Maven builds."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        jar = os.environ.get("RISKSET_JAR") or self._built()
        build_data["force_include"][str(jar)] = "riskset/riskset.jar"

    def _built(self) -> Path:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("Building Riskset needs Maven and a JDK 17; install them, or use its wheel")
        folder = Path(self.root, "target", "wheel")
        shutil.rmtree(folder, ignore_errors=True)
        command = [maven, "-B", "-q", "-Dunchecked", "-Dmaven.test.skip", f"-Dbuild.folder={folder}", "package"]
        subprocess.run(command, cwd=self.root, check=True)
        return folder / "riskset.jar"
