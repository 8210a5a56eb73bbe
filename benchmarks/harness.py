"""Timing, data and tables for the benchmarks. Each benchmark is a module with `run()`."""

import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import graphs
from graphs import Graph
from graphs.runtime import memo


@dataclass(frozen=True)
class Table:
    """The terminal gets all of it. The docs get a `published` one, less its Target column."""

    title: str
    method: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    published: bool = False

    def __str__(self) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        table = "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
        return f"### {self.title}\n\n{self.method}\n\n{table}\n"

    def for_docs(self) -> str:
        shown = [place for place, title in enumerate(self.header) if title != "Target"]
        header, *rows = ([line[place] for place in shown] for line in (self.header, *self.rows))
        return str(Table(self.title, self.method, list(map(str, header)), rows))


def data_path(name: str) -> Path:
    """A file under GRAPHSHED_DATA, such as "snap/ca-GrQc.txt"."""
    path = Path(os.environ.get("GRAPHSHED_DATA", ".")) / name
    if not path.is_file():
        raise graphs.InputError(f"This benchmark needs {name} in the GRAPHSHED_DATA folder.")
    return path


def data_graph(name: str, **options: Any) -> Graph:
    return graphs.read(data_path(name), **options)


@contextmanager
def last_release() -> Iterator[Path]:
    """A checkout of 0.2.0: that in GRAPHSHED_RELEASE, or else a new one, which has to compile."""
    if given := os.environ.get("GRAPHSHED_RELEASE"):
        yield Path(given)
        return
    with tempfile.TemporaryDirectory() as folder:
        files = subprocess.check_output(
            ["git", "archive", "7412b0d"], cwd=Path(__file__).parents[1]
        )
        subprocess.run(["tar", "-x", "-C", folder], input=files, check=True)
        yield Path(folder)


def median_seconds(work: Callable[[], object], runs: int = 3, warm_up: bool = True) -> float:
    """The median time of `work`, with kernels compiled but no result remembered."""
    times = []
    for _ in range(runs + warm_up):
        memo.clear()
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times[warm_up:])


def verdict(met: bool, target: str = "") -> str:
    return (f"{target}: " if target else "") + ("met" if met else "**missed**")
