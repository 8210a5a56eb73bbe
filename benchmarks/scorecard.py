"""The scorecard: its speed beside release 0.2.0, and how still its communities row holds."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import networkx as nx
import numpy as np

import metrics
import reducers
from benchmarks.harness import Table, data_graph, data_path, verdict
from graphs import Graph
from graphs.kernels import canonical
from graphs.runtime import memo
from metrics import communities

_ROOT, _RELEASE, _SEEDS = Path(__file__).parents[1], "7412b0d", 20
_TIMED = (
    ("formats/gexf13_gephi_lesmis.gexf", "auto", "random"),
    ("formats/football.gml", "auto", "random"),
    ("weighted/us_airports_2010.csv", "auto", "random"),
    ("weighted/sp500_correlation.csv", "auto", "random"),
    ("snap/ca-GrQc.txt", "auto", "random"),
    ("snap/ca-HepPh.txt", "auto", "random"),
    ("snap/email-Enron.txt", "auto", "random"),
    ("formats/rome99.gr", "length", "random"),
    ("uncertain/krogan2006_core.txt", "probability", "random_uncertain"),
)
_STEADY = (
    "formats/dolphins.gml",
    "formats/football.gml",
    "weighted/us_flights_2008.csv",
    "weighted/us_airports_2010.csv",
    "weighted/sp500_correlation.csv",
    "formats/polblogs.gml",
    "snap/ca-GrQc.txt",
)
# Run in each checkout. It prints the least times for a new graph, and for a move of the slider.
_TIMER = """
import json, sys, time
import graphs, metrics, reducers
from graphs.runtime import memo
from graphshed.families import FAMILIES
from metrics import comparison

def quick_scores(result):
    if hasattr(comparison, "quick_scores"):
        return comparison.quick_scores(result, FAMILIES[result.family].headlines)
    known = comparison.scores_of(result.family).values()
    return [s.name for s in known if s.applies(result) and not (s.on_demand or s.is_late)]

def least_times(path, weights, algorithm):
    graph, times = graphs.read(path, weights=weights), []
    for _ in range(3 if weights == "probability" else 6 if graph.m > 4000 else 40):
        memo.clear()
        graph = graph.replace()
        for p in (0.5, 0.6):
            result = reducers.reduce(graph, algorithm, p=p)
            quick, started = quick_scores(result), time.process_time()
            metrics.compare(result, quick)
            times.append(time.process_time() - started)
    return min(times[2::2]), min(times[3::2])

print(json.dumps([least_times(*case) for case in json.loads(sys.argv[1])]))
"""


def run() -> Iterator[Table]:
    with tempfile.TemporaryDirectory() as release:
        files = subprocess.check_output(["git", "archive", _RELEASE], cwd=_ROOT)
        subprocess.run(["tar", "-x", "-C", release], input=files, check=True)
        yield _speed(Path(release))
    yield _steadiness()


def another_sample(seed: int) -> AbstractContextManager[object]:
    """Inside it, every score draws other sources, worlds and runs."""
    stack = ExitStack()
    for module in (canonical, communities):
        stack.enter_context(patch.object(module, "SEED", seed))
    memo.clear()
    stack.callback(memo.clear)
    return stack


def _speed(release: Path) -> Table:
    cases = [(str(data_path(name).resolve()), *options) for name, *options in _TIMED]
    command = [sys.executable, "-c", _TIMER, json.dumps(cases)]
    turns = [json.loads(subprocess.check_output(command, cwd=cwd)) for cwd in (release, _ROOT) * 2]
    rows = []
    for case, then, now in zip(cases, np.min(turns[::2], 0), np.min(turns[1::2], 0), strict=True):
        shown = (f"{1000 * b:,.1f} ms ({b / a:.2f})" for a, b in zip(then, now, strict=True))
        rows.append((Path(case[0]).name, *shown, verdict(max(now / then) <= 1.2, "1.2")))
    return Table(
        "The quick scorecard",
        "The least processor time for the scores that Explore shows first, and in brackets that "
        "time over release 0.2.0's.",
        ("Graph", "New graph", "Slider moved", "Target"),
        rows,
    )


def _steadiness() -> Table:
    rows = []
    for name in _STEADY:
        results = [reducers.reduce(data_graph(name), each) for each in ("random", "local_degree")]
        shares, errors = np.zeros((2, _SEEDS, len(results)))
        for seed, place in np.ndindex(shares.shape):
            with another_sample(seed):
                found = metrics.compare(replace(results[place]), ["communities_kept"])
            shares[seed, place] = 100 * found.shares["communities"]
            errors[seed, place] = 100 * found.share_errors["communities"]
        real = shares.std(axis=0, ddof=1)
        shown = (f"{errors[:, real.argmax()].mean():.1f}", f"{real.max():.1f}")
        rows.append((Path(name).stem, *shown, verdict(real.max() <= 3, "3")))
    randoms = (Graph.from_networkx(nx.gnm_random_graph(40, 100, seed=seed)) for seed in range(30))
    return Table(
        "The communities row",
        f"The standard deviation of the share over {_SEEDS} seeds, in points, for whichever of "
        "`random` and `local_degree` varies more at p = 0.5. Of 30 random graphs with 40 nodes and "
        f"100 edges, {sum(map(communities.has_communities, randoms))} get a verdict.",
        ("Graph", "Stated error", "Real error", "Target"),
        rows,
    )
