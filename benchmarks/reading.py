"""Reading and writing edge lists and tables: against NetworkX, and as the file grows."""

import gzip
import tempfile
import tracemalloc
import zipfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

import graphs
from benchmarks.harness import Table, data_path, median_seconds, verdict
from graphs import Graph
from graphs.formats.preview import preview

_ENRON = "snap/email-Enron.txt"
STEPS: dict[str, dict[str, Any]] = {
    "Partners in columns": {"source": "name", "target": ["friend 1", "friend 2"]},
    "A list in a cell": {"source": "name", "target": "team", "split": ";"},
    "Together": {"layout": "together", "source": "team", "split": ";"},
    "A sequence": {"layout": "sequence", "source": "friend 1", "group": "trip", "order": "leg"},
    "Observations": {"layout": "observations", "target": ["a", "b", "c", "d"]},
}


def run() -> Iterator[Table]:
    yield _against_networkx()
    with tempfile.TemporaryDirectory() as folder:
        yield _growth(Path(folder))
        yield _previews(Path(folder))
        yield _large_file(Path(folder))


def _against_networkx() -> Table:
    path = data_path(_ENRON)
    ours = median_seconds(partial(graphs.read, path), runs=9)
    theirs = median_seconds(partial(nx.read_edgelist, path))
    return Table(
        "Reading email-Enron",
        "Median times of `read`, with every guess left on, and of `networkx.read_edgelist`.",
        ["GraphShed", "NetworkX", "Times as fast", "Target"],
        [
            [
                f"{ours:.3f} s",
                f"{theirs:.2f} s",
                f"{theirs / ours:.1f}",
                verdict(theirs >= 8 * ours, "8"),
            ]
        ],
        published=True,
    )


def _growth(folder: Path) -> Table:
    small, by_edges, by_bytes = data_path(_ENRON), folder / "edges.txt", folder / "bytes.txt"
    ends = np.loadtxt(small, np.int32)
    n = int(ends.max()) + 1
    graphs.write(_numbered(10 * n, np.vstack([ends + copy * n for copy in range(10)])), by_edges)
    by_bytes.write_bytes(by_edges.read_bytes()[: 10 * small.stat().st_size].rpartition(b"\n")[0])
    seconds, peak = _cost(small)
    rows = [["email-Enron", _size(small), f"{seconds:.3f} s", f"{peak / 1e6:.0f} MB", "", ""]]
    for name, path, most_time, most_memory in (
        ("Ten times the bytes", by_bytes, 13, 13),
        ("Ten times the edges", by_edges, 15, 12),
    ):
        longer, higher = _cost(path)
        costs = [f"{longer:.3f} s", f"{higher / 1e6:.0f} MB"]
        ratios = [_ratio(longer / seconds, most_time), _ratio(higher / peak, most_memory)]
        rows.append([name, _size(path), *costs, *ratios])
    return Table(
        "Reading a file ten times as large",
        "Ten separate copies of email-Enron in one file, whole and cut to ten times the bytes. "
        "Memory is the peak by `tracemalloc`.",
        ["File", "Size", "Time", "Memory", "Time ratio", "Memory ratio"],
        rows,
    )


def survey(rows: int) -> pd.DataFrame:
    """A table with columns for every step, and as many people as rows."""
    rng, row = np.random.default_rng(0), np.arange(rows)
    people = pd.Series(row).map("p{}".format)
    drawn = [people.take(rng.integers(0, rows, rows)).reset_index(drop=True) for _ in range(5)]
    columns = {"name": people, "friend 1": drawn[0], "friend 2": drawn[1]}
    columns |= {"team": drawn[2].str.cat(drawn[3:], ";"), "trip": row // 20, "leg": row % 20}
    return pd.DataFrame(columns | {name: rng.normal(size=rows).round(4) for name in "abcd"})


def _previews(folder: Path, rows: int = 1_250_000) -> Table:
    frame, text = survey(rows), folder / "survey.csv"
    frame.to_csv(text, index=False)
    frame.to_parquet(folder / "survey.parquet")
    (folder / "survey.csv.gz").write_bytes(gzip.compress(text.read_bytes(), 1))
    with zipfile.ZipFile(
        folder / "survey.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as packed:
        packed.write(text, text.name)
    lines = []
    for path in sorted(folder.glob("survey.*")):
        calls = (partial(preview, path, **options) for options in ({}, *STEPS.values()))
        slowest = max(median_seconds(call, runs=3) for call in calls)
        lines.append([path.name, _size(path), f"{slowest:.2f} s", verdict(slowest < 1, "1 s")])
    return Table(
        "Previewing a large table",
        f"The same table with {rows:,} rows. The slowest median of the best guess and each step.",
        ["File", "Size", "Time", "Target"],
        lines,
    )


def _size(path: Path) -> str:
    return f"{path.stat().st_size / 1e6:.1f} MB"


def _ratio(ratio: float, most: int) -> str:
    return f"{ratio:.1f} (at most {most}: {verdict(ratio <= most)})"


def _large_file(folder: Path, n: int = 4_000_000, m: int = 35_000_000) -> Table:
    graph = _numbered(n, np.random.default_rng(0).integers(0, n, (m, 2), np.int32))
    path = folder / "large.txt"
    writing = median_seconds(partial(graphs.write, graph, path), runs=1, warm_up=False)
    del graph
    reading = median_seconds(partial(graphs.read, path), runs=1, warm_up=False)
    return Table(
        "An edge list of LiveJournal's size",
        f"{m:,} random pairs of {n:,} numbered nodes, in no order. One run.",
        ["File", "Writing", "Reading"],
        [[_size(path), f"{writing:.1f} s", f"{reading:.1f} s"]],
    )


def _numbered(n: int, ends: np.ndarray) -> Graph:
    """Loops and repeats stay in, so that the written file has them for reading to merge."""
    return Graph(tuple(map(str, range(n))), ends)


def _cost(path: Path) -> tuple[float, int]:
    """The median seconds and the peak bytes that reading takes."""
    seconds = median_seconds(partial(graphs.read, path), runs=9)
    tracemalloc.start()
    try:
        graphs.read(path)
        return seconds, tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
