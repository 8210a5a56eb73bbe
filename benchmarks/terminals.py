"""The thesis's comparison of the terminal algorithms, and their time and memory at scale."""

import dataclasses
import json
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import metrics
import reducers
from benchmarks.harness import Table, data_graph, median_seconds, verdict
from graphs import Graph
from reducers.terminals import rec
from reducers.terminals.choosing import choose_terminals
from reducers.terminals.curve import early_stopping_curve
from reducers.terminals.memory import OverBudget, budget_bytes
from reducers.terminals.problem import pose
from sample_graphs.generators import scale_free

RUNS = 10
GRAPHS = {
    "as19971108": ("snap/as19971108.txt", 40),
    "as20graph": ("snap/as20graph.txt", 40),
    "Brightkite": ("snap/out.loc-brightkite_edges", 10),
}
# The thesis's name, the algorithm, its parameters, and the target for mean stretch.
METHODS: tuple[tuple[str, str, dict[str, Any], float | None], ...] = (
    ("Gauss", "gauss", {"p": 0}, None),
    ("SPT", "spt", {}, None),
    ("REC25", "rec", {"p": 0.75}, None),
    ("REC50", "rec", {"p": 0.5}, 1.02),
    ("REC75", "rec", {"p": 0.25}, None),
    ("REC", "rec", {"p": 0}, None),
    ("RECIndSet", "rec_independent", {"p": 0}, None),
    ("Rand", "rec_gauss", {"p": 0}, None),
    ("–", "rec", {"p": 0, "order": "live"}, None),
    ("–", "nearest_terminal", {}, 2),
)
STRETCH = ("stretch_mean", "stretch_max")


def run() -> Iterator[Table]:
    loaded = {name: data_graph(path) for name, (path, _) in GRAPHS.items()}
    for _, algorithm, params, _ in METHODS:  # compiles every kernel
        metrics.compare(reducers.reduce(loaded["as19971108"], algorithm, **params))
    for name, graph in loaded.items():
        yield _comparison(name, graph, GRAPHS[name][1])
    yield _speed(loaded["Brightkite"], loaded["as20graph"])
    yield _scale()


def _comparison(name: str, graph: Graph, k: int) -> Table:
    terminals, rows = choose_terminals(graph, k), []
    for title, algorithm, params, target in METHODS:
        call = ", ".join([algorithm, *(f"{key}={value}" for key, value in params.items())])
        results: list[tuple[float, ...]] = []
        try:
            while len(results) < RUNS:
                results.append(_one_run(graph, algorithm, terminals, len(results), params))
        except OverBudget:
            rows.append([title, f"`{call}`", 0, "stopped at the memory budget", *"––––", ""])
            continue
        seconds, nodes, edges, mean, worst = np.mean(results, axis=0)
        sizes = (len(results), f"{seconds:.3f}", f"{nodes:,.0f}", f"{edges:,.0f}")
        goal = "" if target is None else f"mean ≤ {target}: {verdict(mean <= target)}"
        rows.append([title, f"`{call}`", *sizes, f"{mean:,.3f}", f"{worst:,.2f}", goal])
    return Table(
        f"Terminals on {name}",
        f"{graph.n:,} nodes, {graph.m:,} edges of unit length, and one random set of {k} "
        f"terminals. Each figure is a mean over {RUNS} seeds.",
        ["Thesis", "Here", "Runs", "Seconds", "Nodes", "Edges", "Mean stretch", "Worst", "Target"],
        rows,
    )


def _one_run(
    graph: Graph, algorithm: str, terminals: tuple[str, ...], seed: int, params: dict[str, Any]
) -> tuple[float, ...]:
    reduction = reducers.reduce(graph, algorithm, terminals=terminals, seed=seed, **params)
    scores = metrics.compare(reduction, ["nodes_left", "edges_left", *STRETCH]).scores
    return reduction.seconds, *scores.values()


def _speed(large: Graph, small: Graph) -> Table:
    def fresh_run(algorithm: str) -> float:
        return median_seconds(lambda: reducers.reduce(large.replace(), algorithm, k=10))

    def scoring(names: tuple[str, ...] | None) -> float:
        return median_seconds(lambda: metrics.compare(dataclasses.replace(half), names))

    half = reducers.reduce(large, "rec", k=10)
    timed = {f"`{name}`": fresh_run(name) for name in ("rec", "spt", "nearest_terminal", "gauss")}
    timed["Stretch of `rec`"] = scoring(STRETCH)
    rows = [[what, f"{took:.3f} s", f"≤ 1 s: {verdict(took <= 1)}"] for what, took in timed.items()]
    curve = median_seconds(
        lambda: early_stopping_curve(small, reducers.ALGORITHMS["rec"], k=40), 1, warm_up=False
    )
    cost = _recording_cost(large)
    rows += [
        ["Every score of `rec`", f"{scoring(None):.3f} s", ""],
        ["Early-stopping curve of `rec`, as20graph, 40 terminals", f"{curve:.3f} s", ""],
        ["Step recording in `rec`, when off", f"{cost:+.1%}", f"< 5%: {verdict(cost < 0.05)}"],
    ]
    return Table(
        "Terminals: speed",
        "Brightkite with 10 terminals and default parameters; medians of three, nothing cached. "
        "The kernels have no recording branch, since the recorder pauses them after each node. The "
        "last row compares `rec` with the same calls less its test for a recorder: the median "
        "ratio of CPU time over 21 alternating runs.",
        ["Work", "Measured", "Target"],
        rows,
    )


def _recording_cost(graph: Graph) -> float:
    choice: dict[str, Any] = {"k": 10, "pick": "random", "terminals": None, "seed": 0}

    def bare() -> None:
        problem = pose(graph, **choice)
        removal = rec.start(problem, "initial")
        removal.advance(problem.to_remove(0.5))
        removal.outcome()

    ratios = []
    for _ in range(21):
        started = time.process_time()
        bare()
        between = time.process_time()
        rec.rec(graph, p=0.5, order="initial", **choice)
        ratios.append((time.process_time() - between) / (between - started))
    return statistics.median(ratios) - 1


def _scale() -> Table:
    command = [sys.executable, "-m", "benchmarks.terminals"]
    child = subprocess.run(
        command, cwd=Path(__file__).parents[1], capture_output=True, text=True, check=True
    )
    seconds, megabytes = json.loads(child.stdout)
    return Table(
        "Terminals: Gauss at Gowalla's size",
        "`gauss` at p = 0 with 10 terminals, on a generated scale-free graph of 200,000 nodes and "
        "950,000 edges. Memory is the peak of a process of its own, with Python, the libraries and "
        f"the generator. The budget for elimination was {budget_bytes() // 2**20:,} MB throughout.",
        ["Quantity", "Measured", "Target"],
        [
            ["Time", f"{seconds:.2f} s", f"≤ 5 s: {verdict(seconds <= 5)}"],
            ["Peak memory", f"{megabytes:,.0f} MB", f"≤ 1 GB: {verdict(megabytes <= 1000)}"],
        ],
    )


def _gauss_alone() -> tuple[float, float]:
    reducers.reduce(scale_free(1000), "gauss")  # loads the kernels
    reduction = reducers.reduce(scale_free(200_000, m=950_000), "gauss", p=0, k=10)
    # On Linux ru_maxrss starts from the parent's peak, and the kernel's own record does not.
    if (status := Path("/proc/self/status")).exists():
        return reduction.seconds, int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return reduction.seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


if __name__ == "__main__":
    print(json.dumps(_gauss_alone()))  # `_scale` runs this in a process of its own
