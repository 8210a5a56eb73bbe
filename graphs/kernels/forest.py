"""What edges join, when they are added one at a time."""

import numpy as np

from graphs.base import BaseGraph
from graphs.runtime.arrays import Ints, Mask
from graphs.runtime.jit import kernel


def pairs_joined(graph: BaseGraph, order: Ints) -> Ints:
    """For each edge of `order`, the node pairs that it is the first to connect, either way."""
    return _join(graph.edges.take(order, axis=0), graph.n)


def spanning_forest(graph: BaseGraph, best_first: Ints) -> Mask:
    """Kruskal's."""
    inside = np.zeros(graph.m, np.bool_)
    inside[best_first] = pairs_joined(graph, best_first) > 0
    return inside


@kernel
def _join(edges: Ints, n: int) -> Ints:
    parent, size, joined = np.arange(n), np.ones(n, np.int64), np.zeros(len(edges), np.int64)
    for edge in range(len(edges)):
        u, v = _root(parent, edges[edge, 0]), _root(parent, edges[edge, 1])
        if u != v:
            big, small = (u, v) if size[u] >= size[v] else (v, u)
            joined[edge], parent[small] = size[u] * size[v], big
            size[big] += size[small]
    return joined


@kernel
def _root(parent: Ints, node: int) -> int:
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = parent[node]
    return node
