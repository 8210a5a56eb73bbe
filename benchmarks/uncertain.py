"""The uncertain family: accuracy on three protein networks, speed, and the cost of recording."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import metrics
import reducers
from benchmarks.harness import Table, data_graph, median_seconds, verdict
from graphs import Graph
from graphs.kernels.probabilities import probabilities
from metrics.comparison import profiles
from metrics.worlds.queries import QUERIES, compare_queries
from sample_graphs.generators import proteins, scale_free

FILES = {
    "krogan2006_core": "uncertain/krogan2006_core.txt",
    "krogan2006_extended": "uncertain/krogan2006_extended.txt",
    "gavin2006": "uncertain/gavin2006_socioaffinities_rescaled.txt",
}
NAMES = ("gdb", "emd", "lp", "ni", "spanner", "random_uncertain")
STRUCTURE = ("expected_degree_error", "cut_error", "entropy_ratio")


def run() -> Iterator[Table]:
    networks = {name: data_graph(file) for name, file in FILES.items()}
    yield from _accuracy(networks)
    yield _speed(networks["krogan2006_extended"])


def _accuracy(networks: dict[str, Graph]) -> Iterator[Table]:
    rows, targets = [], []
    for title, graph in networks.items():
        for p in (0.5, 0.64):
            error, entropy = {}, {}
            for name in NAMES:
                reduction = reducers.reduce(graph, name, p=p)
                scores = metrics.compare(reduction, STRUCTURE).scores.values()
                error[name], _, entropy[name] = scores
                found = compare_queries(reduction)
                queries = [
                    f"{found.emd.get(q, np.nan):.3g} / {found.relative_variance.get(q, np.nan):.2f}"
                    for q in QUERIES
                ]
                rows.append([title, p, name, *(f"{score:.4g}" for score in scores), *queries])
            targets.append([title, p, *_targets(graph, p, error, entropy)])
    yield Table(
        "Uncertain graphs: accuracy",
        "Default parameters, seed 0. Each query shows its earth mover's distance, then its "
        "relative variance, from 500 worlds; distance and reliability use 1,000 pairs. Lower is "
        "better throughout.",
        [
            *("Graph", "p", "Algorithm", "Degree error", "Cut error", "Entropy ratio"),
            *("PageRank", "Distance", "Reliability", "Clustering"),
        ],
        rows,
    )
    yield Table(
        "Uncertain graphs: accuracy targets",
        "On the degree errors above. The last two apply where the mean probability is under p.",
        [
            *("Graph", "p", "Mean probability", "GDB within 2% or 0.002 of LP", "EMD ≤ GDB"),
            *("Both entropy ratios < p", "EMD ≤ GDB / 2", "Both beat NI and the spanner"),
        ],
        targets,
    )


def _targets(
    graph: Graph, p: float, error: dict[str, float], entropy: dict[str, float]
) -> list[str]:
    mean = float(probabilities(graph).mean())
    always = [
        abs(error["gdb"] - error["lp"]) <= max(0.02 * error["lp"], 0.002),
        error["emd"] <= error["gdb"],
        max(entropy["gdb"], entropy["emd"]) < p,
    ]
    with_room = [
        error["emd"] <= error["gdb"] / 2,
        max(error["gdb"], error["emd"]) < min(error["ni"], error["spanner"]),
    ]
    rest = map(verdict, with_room) if mean < p else ["–", "–"]
    return [f"{mean:.2f}", *map(verdict, always), *rest]


def _speed(krogan: Graph) -> Table:
    dense = scale_free(5000, m=650_000)
    chances = np.random.default_rng(0).beta(1, 1 / 0.09 - 1, dense.m)
    dense = dense.replace(weights=chances, meaning="probability")
    real, generated = "krogan2006_extended", "generated, 5,000 nodes and 650,000 edges"

    def plots(graph: Graph) -> object:
        return profiles(reducers.reduce(graph, "gdb"))

    cases: list[tuple[str, str, Callable[[], object], float | None]] = [
        (real, "GDB, p = 0.5", partial(reducers.reduce, krogan, "gdb"), 0.5),
        (real, "EMD, p = 0.5", partial(reducers.reduce, krogan, "emd"), 2),
        (real, "GDB and the data of the four plots, 500 worlds a side", partial(plots, krogan), 5),
        (generated, "GDB, p = 0.16", partial(reducers.reduce, dense, "gdb", p=0.16), 10),
        (generated, "EMD, p = 0.16", partial(reducers.reduce, dense, "emd", p=0.16), 30),
        ("generated, 50,000 edges", "LP", partial(reducers.reduce, proteins(12_500), "lp"), None),
    ]
    rows = []
    for graph, task, work, target in cases:
        seconds = median_seconds(work)
        judged = "–" if target is None else f"{target} s: {verdict(seconds <= target)}"
        rows.append([graph, task, f"{seconds:.2f}", judged])
    return Table(
        "Uncertain graphs: speed",
        "The median of three runs, with kernels compiled and nothing remembered. The graph of "
        "650,000 edges is scale-free, with beta-distributed probabilities of mean 0.09.",
        ["Graph", "Work", "Seconds", "Target"],
        rows,
    )
