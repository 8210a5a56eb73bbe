"""Time and memory beside 0.2.0. `python -m benchmarks.release PATTERN` runs the rows that match."""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from benchmarks import workloads
from benchmarks.harness import Table, data_path, last_release, verdict

Measure = Callable[[str, bool], list[float]]

_MOST = {"Running `faithful`": 0.25}  # of 0.2.0's time, where it is not 1.1
_SECONDS_A_ROW, _MOST_TURNS = 2, 15


def run(pattern: str = "") -> Iterator[Table]:
    data_path("snap/email-Enron.txt")
    with (
        last_release() as release,
        tempfile.TemporaryDirectory() as folder,
        _worker(release, folder) as old,
        _worker(Path(__file__).parents[1], folder) as new,
    ):
        rows = [_row(name, old, new) for name in workloads.WORKS if re.search(pattern, name)]
    yield Table(
        "Beside 0.2.0",
        "Each checkout has a process, and they take turns. Times are the least of up to "
        f"{_MOST_TURNS}, with kernels compiled and no result remembered. Comparing includes the "
        "method and random's baseline. Memory is the peak that tracemalloc sees. Ratios are to "
        "0.2.0.",
        ("Work", "Seconds", "Time ratio", "Processor time ratio", "MB", "Memory ratio", "Target"),
        rows,
    )


@contextmanager
def _worker(checkout: Path, folder: str) -> Iterator[Measure]:
    data = Path(os.environ.get("GRAPHSHED_DATA", ".")).resolve()
    settings = os.environ | {"PYTHONPATH": str(checkout.resolve()), "GRAPHSHED_DATA": str(data)}
    command, pipe = [sys.executable, "-P", workloads.__file__], subprocess.PIPE
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, cwd=folder, env=settings, text=True
    ) as process:

        def measure(name: str, is_traced: bool) -> list[float]:
            assert process.stdin and process.stdout
            print(f"{is_traced:d}{name}", file=process.stdin, flush=True)
            if not (answer := process.stdout.readline()):
                raise RuntimeError(f"{name} failed in {checkout}.")
            return [float(each) for each in answer.split()]

        yield measure


def _row(name: str, *sides: Measure) -> tuple[str, ...]:
    turns = [[measure(name, False) for measure in sides]]  # which may have to load kernels
    peaks = [measure(name, True)[2] for measure in sides]
    turns.append([measure(name, False) for measure in sides])
    while len(turns) < _MOST_TURNS and np.array(turns)[1:, :, 0].sum() < _SECONDS_A_ROW:
        turns.append([measure(name, False) for measure in sides])
    old, new = np.min(turns, axis=0)
    slower, busier, larger = new[0] / old[0], new[1] / old[1], peaks[1] / peaks[0]
    most = _MOST.get(name.partition(" on ")[0], 1.1)
    met = verdict(slower <= most and larger <= 1.1, f"{most}")
    cells = f"{new[0]:.3g} {slower:.2f} {busier:.2f} {peaks[1] / 1e6:.1f} {larger:.2f}"
    return name, *cells.split(), met


if __name__ == "__main__":
    print(*run(*sys.argv[1:]))
