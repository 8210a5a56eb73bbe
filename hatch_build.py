"""Compiles the first screens' kernels while GraphShed is built. GRAPHSHED_PRECOMPILE=0 skips it."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_FOLDER = "graphs/runtime/compiled"
_NOT_NEEDED = ("#", "streamlit", "plotly", "pyvis", "pandas", "pillow")
_IS_WANTED = os.environ.get("GRAPHSHED_PRECOMPILE") != "0"


class Precompile(BuildHookInterface):
    def dependencies(self) -> list[str]:
        lines = Path(self.root, "requirements.txt").read_text("utf-8").splitlines()
        return [line for line in lines if _IS_WANTED and line and not line.startswith(_NOT_NEEDED)]

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if not _IS_WANTED:
            return
        self._scratch = tempfile.TemporaryDirectory()  # lasts as long as the build
        folder = _FOLDER if version == "editable" else self._scratch.name
        command = [sys.executable, "-m", "graphshed.precompile", folder]
        if subprocess.run(command, cwd=self.root).returncode:
            self.app.display_warning("Nothing was compiled, so the first start will be slow.")
        elif version != "editable":
            build_data["force_include"][folder] = _FOLDER
