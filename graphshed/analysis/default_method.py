"""The method and budget that a graph starts with."""

import math
from typing import Any, NamedTuple

import numpy as np

from graphs import Graph
from graphs.kernels.components import components
from graphs.kernels.ties import has_strengths, tie_strengths

_USUAL, _MOST = 0.5, 0.9  # shares of the edges
_AMPLE = 10  # edges a node
_STRENGTH = 0.7  # of the whole, which the strongest edges within the budget must hold
_EDGES_FOR_FAITHFUL = 5_000_000  # where it takes 1.4 GB, and half a minute of one core


class DefaultMethod(NamedTuple):
    algorithm: str
    params: dict[str, Any]
    reason: str  # what about the graph it suits


def default_method(graph: Graph) -> DefaultMethod:
    if graph.m > _EDGES_FOR_FAITHFUL:
        return DefaultMethod("bm2", {"p": _USUAL}, "a very large graph")
    n, m = int(np.count_nonzero(graph.degrees)), max(graph.m, 1)
    # Every path takes a spanning forest, or with direction one out and one back.
    forest = graph.n - int(components(graph).max(initial=-1)) - 1
    least = (2.2 if graph.directed else 1.2) * forest / m
    if least > _USUAL:
        p, reason = min(least, _MOST), "a sparse graph"
    elif (ample := max(_AMPLE * n / m, _strong_share(graph))) <= _USUAL - 0.05:
        p, reason = ample, "a dense graph"
    elif graph.directed:
        p, reason = _USUAL, "a directed graph"
    else:
        p, reason = _USUAL, "most graphs: it weighs every property"
    return DefaultMethod("faithful", {"p": _rounded_up(p)}, reason)


def _strong_share(graph: Graph) -> float:
    if not has_strengths(graph):
        return 0.0
    held = np.sort(tie_strengths(graph))[::-1].cumsum()
    return float(np.searchsorted(held, _STRENGTH * held[-1]) / graph.m)


def _rounded_up(p: float) -> float:
    step = 20 if p > 0.1 else 100
    return math.ceil(p * step - 1e-9) / step
