"""Filters on a million edges, and the form on a file of 100 MB."""

import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import graphs
from benchmarks.driving import chromium, serving, settle
from benchmarks.harness import Table, median_seconds, verdict
from graphs import Graph
from graphs.runtime import memo

_ROWS, _NODES = 1_000_000, 200_000
PARTS: dict[str, Callable[[Graph], Graph]] = {
    "Nodes with `group=1,2`": partial(Graph.filter, nodes="group=1,2"),
    "Five hops around a node": partial(Graph.neighbourhood, label="7", hops=5),
    "The 6-core": partial(Graph.core, k=6),
}
_TEXT_IS_NOT = """old => { const now = document.querySelector(".st-key-outcome")?.innerText;
    return now && now !== old }"""
_PICTURE_IS_NOT = """old => { const now = document.querySelector(".st-key-outcome img")?.src;
    return now && now !== old }"""


def edge_rows(count: int, nodes: int = _NODES) -> pd.DataFrame:
    rng = np.random.default_rng(0)
    seconds = pd.to_timedelta(rng.integers(0, 10**8, count), "s")
    return pd.DataFrame(
        {
            "source": rng.integers(0, nodes, count),
            "target": rng.integers(0, nodes, count),
            "weight": rng.normal(size=count).round(6),
            "kind": rng.choice(["rail", "road", "sea"], count),
            "price": rng.random(count).round(8),
            "date": (pd.Timestamp("2020-01-01") + seconds).astype(str),
        }
    )


def _first_seconds(read: Callable[[], Graph], work: Callable[[Graph], object]) -> float:
    """Each run has a freshly read graph, so that no column is already worked out."""
    times = []
    for _ in range(4):
        graph = read()
        memo.clear()
        started = time.perf_counter()
        work(graph)
        times.append(time.perf_counter() - started)
    return statistics.median(times[1:])


def _by_pandas(rows: pd.DataFrame, passing: Callable[[pd.DataFrame], pd.Series]) -> object:
    part = rows[passing(rows)]
    ends = np.minimum(part.source, part.target), np.maximum(part.source, part.target)
    return part.weight.groupby(list(ends)).sum()


def reader_of(rows: pd.DataFrame, n: int = _NODES) -> Callable[[], Graph]:
    """With a node table that puts the n nodes in five groups."""
    groups = pd.DataFrame({"id": range(n), "group": np.arange(n) % 5})
    edges, nodes = (each.to_csv(index=False).encode() for each in (rows, groups))
    return partial(graphs.read, edges, nodes=nodes, value="weight")


def _filters() -> Table:
    rows = edge_rows(_ROWS)
    read = reader_of(rows)
    lines = []
    for condition, passing in (
        ("kind=rail,sea", lambda rows: rows.kind.isin(["rail", "sea"])),
        ("weight>0", lambda rows: rows.weight > 0),
        ("price=0.1..0.9", lambda rows: rows.price.between(0.1, 0.9)),
        ("date>=2021", lambda rows: pd.to_datetime(rows.date) >= "2021"),
    ):
        ours = _first_seconds(read, partial(Graph.filter, edges=condition))
        peer = median_seconds(partial(_by_pandas, rows, passing))
        lines.append(
            [f"`{condition}`", f"{ours:.2f}", f"{ours / peer:.1f}", verdict(ours < 1, "1 s")]
        )
    for title, work in PARTS.items():
        ours = _first_seconds(read, work)
        lines.append([title, f"{ours:.2f}", "", verdict(ours < 1, "1 s")])
    method = (
        "The first filter on a freshly read CSV file of a million rows, as the median of three. It "
        "includes reading the column from its text. pandas selects the same rows from a frame and "
        "sums them by pair."
    )
    header = ("Filter", "Seconds", "Times pandas'", "Target")
    return Table("Filters on a million edges", method, header, lines)


def _form() -> Table:
    names = {"source": "a", "target": "b"}  # so that it asks
    data = edge_rows(1_800_000).rename(columns=names)[["price", "a", "b", "weight", "kind", "date"]]
    contents = data.to_csv(index=False).encode()
    lines = []
    with serving() as server, chromium() as browser, tempfile.TemporaryDirectory() as folder:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(120_000)
        page.goto(server.url)
        settle(page)
        Path(folder, "large.csv").write_bytes(contents)
        page.locator("input[type=file]").set_input_files(Path(folder, "large.csv"))
        outcome = page.locator(".st-key-outcome")
        outcome.locator("img").wait_for()
        changes: dict[str, Callable[[], object]] = {
            "The kind: edges": page.locator(".kinds [name=edges]").click,
            "A column's role": lambda: page.get_by_label("Role of kind").select_option("target"),
            "The kind: a sequence": page.locator(".kinds [name=sequence]").click,
            "The kind: together": page.locator(".kinds [name=together]").click,
        }
        for title, change in changes.items():
            settle(page)
            before, picture = outcome.inner_text(), outcome.locator("img").get_attribute("src")
            started = time.perf_counter()
            change()
            page.wait_for_function(_TEXT_IS_NOT, arg=before, polling=10)
            words = time.perf_counter() - started
            page.wait_for_function(_PICTURE_IS_NOT, arg=picture, polling=10)
            whole = time.perf_counter() - started
            lines.append([title, f"{words:.2f}", f"{whole:.2f}", verdict(whole < 1, "1 s")])
    method = (
        f"Seconds in Chromium from a click in the form, on a CSV file of {len(contents) / 1e6:.0f} "
        "MB. One run of each."
    )
    header = ("Change", "Counts and sentences", "Thumbnail too", "Target")
    return Table("The form on a large file", method, header, lines)


def run() -> Iterator[Table]:
    yield _filters()
    yield _form()
