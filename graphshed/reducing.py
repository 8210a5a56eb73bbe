"""`graphshed.reduce`."""

from typing import Any

import networkx as nx

import reducers
from graphs import Graph, Reduction
from graphs.runtime.work import Progress


def reduce(
    graph: Graph | nx.Graph,
    algorithm: str,
    *,
    seed: int = 0,
    progress: Progress | None = None,
    **params: Any,
) -> Reduction:
    """Run the named algorithm of `ALGORITHMS` on a `Graph` or a NetworkX graph.

    A NetworkX graph goes through `Graph.from_networkx`, whose notes are then `original.notes`.
    That drops direction; to keep it, call `Graph.from_networkx` with `directed=True` first.
    `progress(fraction, task)` is called as long work advances; raising from it stops the work.
    """
    if isinstance(graph, nx.Graph):
        graph = Graph.from_networkx(graph)
    return reducers.reduce(graph, algorithm, seed=seed, progress=progress, **params)
