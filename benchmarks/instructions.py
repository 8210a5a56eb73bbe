"""Count instructions and cache misses under Valgrind: growth without the machine's noise."""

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
from benchmarks.growth import EDGES, WORKS, afresh, graph_for
from benchmarks.harness import Table
from graphs import InputError
from graphs.work import thread_count

# Callgrind writes its counts so far at each call of getppid, which nothing else here calls.
_CALLGRIND = "valgrind -q --tool=callgrind --dump-before=getppid --cache-sim=yes --LL=1048576,8,64"
_SLOW = ("emd", "Sampled betweenness", "gdb", "Layout")


def run() -> Iterator[Table]:
    if shutil.which("valgrind") is None:
        raise InputError("This benchmark needs valgrind on PATH.")
    lots = [[name] for name in _SLOW] + [[name for name in WORKS if name not in _SLOW]]
    with ThreadPoolExecutor(thread_count()) as pool:
        rows = {name: row for found in pool.map(_profile, lots) for name, row in found.items()}
    yield Table(
        "Instructions and cache misses",
        "The same work on one thread, counted by Valgrind's callgrind. A miss is a read or write "
        "that a simulated cache of 1 MB, the size of one core's own, does not hold; the simulation "
        "ignores prefetching.",
        (
            "Work",
            "Instructions an edge",
            "Instruction ratio",
            *(f"Misses an edge at {m:,}" for m in EDGES),
            "Miss ratio",
        ),
        [(name, *rows[name]) for name in WORKS],
    )


def _profile(names: list[str]) -> dict[str, tuple[str, ...]]:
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
        counts = (_counts(Path(folder, f"part.{part}")) for part in range(2, 4 * len(names) + 1, 2))
        return {name: _row(next(counts), next(counts)) for name in names}


def _counts(dump: Path) -> tuple[int, int]:
    lines = dict(line.split(":") for line in dump.open() if line.startswith(("events:", "totals:")))
    counts = dict(zip(lines["events"].split(), map(int, lines["totals"].split()), strict=False))
    return counts["Ir"], counts["DLmr"] + counts["DLmw"]


def _row(small: tuple[int, int], large: tuple[int, int]) -> tuple[str, ...]:
    misses = (f"{counts[1] / m:,.1f}" for counts, m in zip((small, large), EDGES, strict=True))
    instructions = f"{small[0] / EDGES[0]:,.0f}", f"{large[0] / small[0]:.1f}"
    return *instructions, *misses, f"{large[1] / small[1]:.0f}"


def _work_between_marks(names: list[str]) -> None:
    for name in names:
        afresh(name, graph_for(name, EDGES[0] // 3))  # loads the kernels
        for m in EDGES:
            graph = graph_for(name, m)
            os.getppid()
            afresh(name, graph)
            os.getppid()


if __name__ == "__main__":
    _work_between_marks(sys.argv[1:])
