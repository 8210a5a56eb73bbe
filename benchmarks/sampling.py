"""Are the stated errors of sampled scores the size of the real ones?"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

import metrics
import reducers
import sample_graphs
from benchmarks.harness import Table, data_graph
from graphs import Graph, Reduction

_DRAWS = 8


def run() -> Iterator[Table]:
    enron = data_graph("snap/email-Enron.txt").largest_component()
    roads = sample_graphs.load("roads", size=30_000)
    cases: tuple[tuple[str, Graph, str, dict[str, Any], list[str]], ...] = (
        ("email-Enron", enron, "bm2", {}, ["distance_emd", "betweenness_spearman"]),
        ("30,000 roads", roads, "nearest_terminal", {"k": 2000}, ["stretch_mean"]),
        (
            "30,000 roads",
            roads,
            "farthest",
            {"k": 10, "candidates": "random", "candidate_count": 100},
            ["mean_distance_before", "mean_distance_after", "distance_saved", "effectiveness"],
        ),
    )
    rows = []
    for title, graph, algorithm, params, names in cases:
        runs = (reducers.reduce(renumbered(graph, i), algorithm, **params) for i in range(_DRAWS))
        rows += [(title, f"`{algorithm}`", *row) for row in _checked(runs, names)]
    yield Table(
        "Stated and real errors",
        f"Each error is the root mean square over {_DRAWS} random numberings of the nodes, "
        "each of which draws another sample. "
        "The real error is the distance to the same run's exact score.",
        ("Graph", "Algorithm", "Score", "Exact", "Stated error", "Real error"),
        rows,
    )


def renumbered(graph: Graph, seed: int) -> Graph:
    new = np.random.default_rng(seed).permutation(graph.n)
    labels = tuple(graph.labels[node] for node in np.argsort(new))
    return Graph(labels, new[graph.edges], graph.weights, graph.meaning)


def _checked(runs: Iterator[Reduction], names: list[str]) -> Iterator[tuple[str, ...]]:
    found = defaultdict(list)
    for reduction in runs:
        rough, exact = (metrics.compare(reduction, names, exact=e) for e in (False, True))
        for name in names:
            truth = exact.scores[name]
            found[name].append((truth, rough.errors[name], rough.scores[name] - truth))
    for name, figures in found.items():
        truth, stated, real = np.sqrt(np.square(figures).mean(axis=0))
        yield f"`{name}`", f"{truth:.3g}", f"{stated:.2g}", f"{real:.2g}"
