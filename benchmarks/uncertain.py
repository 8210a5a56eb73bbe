"""The uncertain family: accuracy on three protein networks, and speed."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

import metrics
import reducers
from benchmarks.harness import Table, data_graph, median_seconds, verdict
from graphs import Graph
from graphs.kernels.probabilities import probabilities
from graphs.runtime.arrays import Floats
from metrics.comparison import profiles
from metrics.worlds.queries import QUERIES, compare_queries
from sample_graphs.generators import proteins, scale_free

FILES = {
    "krogan2006_core": "uncertain/krogan2006_core.txt",
    "krogan2006_extended": "uncertain/krogan2006_extended.txt",
    "gavin2006": "uncertain/gavin2006_socioaffinities_rescaled.txt",
}
# Section 6.1 of the paper picks the two variants that it then calls GDB and EMD.
METHODS: dict[str, tuple[str, dict[str, Any]]] = {
    "the paper's GDB": ("gdb", {"backbone": "random"}),
    "the paper's EMD": ("emd", {"discrepancy": "relative"}),
    **{name: (name, {}) for name in ("gdb", "emd", "lp", "ni", "spanner", "random_uncertain")},
}
STRUCTURE = ("expected_degree_error", "cut_error", "entropy_ratio")
COLUMNS = ("Degrees", "Cuts", "Entropy", "PageRank", "Distance", "Reliability", "Clustering")
SHARES = (0.5, 0.64)


def run() -> Iterator[Table]:
    networks = {name: data_graph(file) for name, file in FILES.items()}
    yield from _accuracy(networks)
    yield _speed(networks["krogan2006_extended"])


def _accuracy(networks: dict[str, Graph]) -> Iterator[Table]:
    targets, wins = [], np.zeros((2, len(STRUCTURE) + len(QUERIES)), int)
    for title, graph in networks.items():
        for p in SHARES:
            found = {name: _errors(graph, p, *method) for name, method in METHODS.items()}
            rival = np.minimum(found["ni"], found["spanner"])
            wins += [
                found[name][: wins.shape[1]] < rival[: wins.shape[1]] for name in list(METHODS)[:2]
            ]
            error, entropy = ({name: row[at] for name, row in found.items()} for at in (0, 2))
            targets.append([title, p, *_targets(graph, p, error, entropy)])
            yield Table(
                f"Uncertain graphs: {title} at p = {p}",
                "Lower is better throughout. The four queries show their earth mover's distance "
                "over 500 worlds, and the last column is the highest of their relative variances. "
                "Named algorithms have their default parameters and seed 0.",
                ["Algorithm", *COLUMNS, "Variance"],
                [
                    [name if " " in name else f"`{name}`", *(f"{value:.3g}" for value in row)]
                    for name, row in found.items()
                ],
            )
    yield Table(
        "Uncertain graphs: the paper's variants against its rivals",
        f"In how many of {len(targets)} cases each variant has a lower error than both `ni` and "
        f"`spanner`. The cases are {', '.join(networks)}, each at p = {SHARES[0]} and {SHARES[1]}.",
        ["Variant", *COLUMNS],
        [[name, *counts] for name, counts in zip(METHODS, wins, strict=False)],
        published=True,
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


def _errors(graph: Graph, p: float, algorithm: str, params: dict[str, Any]) -> Floats:
    reduction = reducers.reduce(graph, algorithm, p=p, **params)
    queries, structure = compare_queries(reduction), metrics.compare(reduction, STRUCTURE).scores
    gaps = [queries.emd.get(query, np.nan) for query in QUERIES]
    return np.array([*structure.values(), *gaps, max(queries.relative_variance.values())])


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
