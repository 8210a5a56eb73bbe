"""Get a Chromium for the browser tests, if there is none and one can be had."""

import os
import shutil
import subprocess
import sys

from benchmarks.driving import NoBrowser, chromium


def works():
    try:
        with chromium():
            return True
    except NoBrowser:
        return False


def ways():
    if shutil.which("apt-get") and os.geteuid() == 0:
        install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends"]
        yield [["apt-get", "update", "-qq"], [*install, "chromium", "fonts-liberation"]]
    yield [[sys.executable, "-m", "playwright", "install", "chromium"]]


if __name__ == "__main__":
    for commands in ways():
        if works():
            break
        for command in commands:
            subprocess.run(command, env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"})
