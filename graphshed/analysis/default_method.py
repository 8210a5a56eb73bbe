"""An algorithm to start with, for a user's own graph."""

import math
from typing import Any, NamedTuple

import numpy as np

import reducers
from graphs import Graph
from graphs.kernels.components import components
from graphs.kernels.ties import has_strengths

_DENSE = 6  # edges a node
_EDGES_FOR_FAITHFUL, _EDGES_FOR_RANKING = 100_000, 5_000_000


class DefaultMethod(NamedTuple):
    algorithm: str
    params: dict[str, Any]
    reason: str  # what about the graph it suits


def default_method(graph: Graph) -> DefaultMethod:
    n, m = int(np.count_nonzero(graph.degrees)), max(graph.m, 1)
    if not reducers.ALGORITHMS["sdsm"].objection(graph):
        return DefaultMethod("sdsm", {"alpha": 0.05}, "a projection")
    if has_strengths(graph) and m > _DENSE * n:
        is_full = not graph.directed and m > 0.9 * n * (n - 1) / 2
        if (
            is_full
            and np.abs(np.asarray(graph.weights)).max() <= 1
            and not reducers.ALGORITHMS["tmfg"].objection(graph)
        ):
            return DefaultMethod("tmfg", {}, "a full matrix of correlations or the like")
        return DefaultMethod(
            "disparity",
            {"p": _rounded_up(3 * n / m), "connected": True},
            "a dense graph with strengths",
        )
    if m > _EDGES_FOR_RANKING:
        return DefaultMethod("bm2", {"p": 0.5}, "a very large graph")
    # Half the edges, or fewer of very many, but with some to spare beyond a spanning forest.
    forest = graph.n - int(components(graph).max(initial=-1)) - 1
    p = _rounded_up(min(max(min(0.5, 10 * n / m), 1.2 * forest / m), 0.9))
    if graph.directed and has_strengths(graph):
        return DefaultMethod(
            "disparity", {"p": p, "connected": True}, "a directed graph with strengths"
        )
    if graph.directed:
        return DefaultMethod("crr", {"p": p}, "a directed graph")
    # Betweenness along lengths is far slower than in hops.
    if m * (10 if graph.meaning == "length" else 1) > _EDGES_FOR_FAITHFUL:
        return DefaultMethod("local_degree", {"p": p, "connected": True}, "a large graph")
    return DefaultMethod("faithful", {"p": p}, "a graph of this size")


def _rounded_up(p: float) -> float:
    step = 20 if p > 0.1 else 100
    return math.ceil(p * step - 1e-9) / step
