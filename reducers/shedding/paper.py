"""What the shedding paper's algorithms share."""

from collections.abc import Iterable

import numpy as np

from graphs import Graph
from graphs.kernels.betweenness import source_count
from graphs.runtime.arrays import Floats, Mask
from reducers.steps import Pair, ordered

CITATION = (
    "Zeng, Song, Ge and Zhang. Reduction of large-scale graphs: effective edge shedding at a "
    "controllable ratio under resource constraints. Knowledge-Based Systems, 2022."
)
OBJECTIVE = "Degree error Δ"
DISCREPANCIES = "On nodes: edges over (+) or under (−) their share. Δ adds up their sizes."

# Discrepancies are sums of multiples of p, so anything this near to zero is zero.
TINY = 1e-9


def discrepancy(graph: Graph, kept: Mask, p: float) -> Floats:
    """dis(u) = deg′(u) − p·deg(u)."""
    return np.bincount(graph.edges[kept].ravel(), minlength=graph.n) - p * graph.degrees


def betweenness_notes(graph: Graph) -> tuple[str, ...]:
    if (sources := source_count(graph)) == graph.n:
        return ()
    return (f"Betweenness was estimated from {sources:,} sampled sources of {graph.n:,} nodes.",)


def pair(graph: Graph, edge: int) -> Pair:
    return ordered(*graph.edges[edge])


def named(graph: Graph, edge: int) -> str:
    return "–".join(graph.labels[node] for node in graph.edges[edge])


def with_values(graph: Graph, edges: Iterable[int]) -> dict[Pair, float | None]:
    """The edges as a step puts them."""
    return {pair(graph, e): None if graph.weights is None else graph.weights[e] for e in edges}


def signed(dis: Floats, nodes: list[int]) -> dict[int, str]:
    return {node: f"{off:+g}" if (off := round(float(dis[node]), 2)) else "0" for node in nodes}
