"""Count instructions under Valgrind: growth without the machine's noise."""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.driving import ROOT
from benchmarks.growth import EDGES, ready
from benchmarks.harness import Table
from graphs import InputError
from graphs.runtime import memo
from graphs.runtime.work import thread_count

# Callgrind writes its counts so far at each call of getppid, which nothing else here calls.
_CALLGRIND = "valgrind -q --tool=callgrind --dump-before=getppid"
_LOTS = (["emd"], ["Sampled betweenness", "balanced", "rec", "spt"])


def run() -> Iterator[Table]:
    if shutil.which("valgrind") is None:
        raise InputError("This benchmark needs valgrind on PATH.")
    with ThreadPoolExecutor(thread_count()) as pool:
        rows = [row for found in pool.map(_profile, _LOTS) for row in found]
    yield Table(
        "Instructions",
        "The work that is over the target or near it, on the same graphs and one thread, counted "
        "by Valgrind's callgrind.",
        ("Work", *(f"An edge, at {m:,}" for m in EDGES), "Ratio of the totals"),
        rows,
    )


def _profile(names: list[str]) -> list[tuple[str, ...]]:
    with tempfile.TemporaryDirectory() as folder:
        # Valgrind lacks the newest vector instructions and compiles slowly, so a plain run fills
        # a cache with older ones first.
        settings = os.environ | {
            "NUMBA_CPU_NAME": "haswell" if platform.machine() == "x86_64" else "generic",
            "NUMBA_CPU_FEATURES": "",
            "NUMBA_CACHE_DIR": folder,
            "GRAPHSHED_THREADS": "1",
            "OPENBLAS_NUM_THREADS": "1",
        }
        plain = [sys.executable, "-m", __name__, *names]
        for command in (
            plain,
            [*_CALLGRIND.split(), f"--callgrind-out-file={folder}/part", *plain],
        ):
            subprocess.run(command, cwd=ROOT, env=settings, check=True)
        counts = (_count(Path(folder, f"part.{part}")) for part in range(2, 4 * len(names) + 1, 2))
        return [_row(name, next(counts), next(counts)) for name in names]


def _count(dump: Path) -> int:
    return int(dump.read_text().rpartition("totals:")[2])


def _row(name: str, small: int, large: int) -> tuple[str, ...]:
    return name, f"{small / EDGES[0]:,.0f}", f"{large / EDGES[1]:,.0f}", f"{large / small:.1f}"


def _work_between_marks(names: list[str]) -> None:
    for name in names:
        ready(name, EDGES[0] // 3)()  # loads the kernels
        for m in EDGES:
            work = ready(name, m)
            memo.clear()
            os.getppid()
            work()
            os.getppid()


if __name__ == "__main__":
    _work_between_marks(sys.argv[1:])
