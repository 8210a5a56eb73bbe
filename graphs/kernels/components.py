"""Connected components, and what edges join when they are added one at a time."""

import numpy as np

from graphs.base import AnyGraph, BaseGraph
from graphs.runtime.arrays import Ints, Mask, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered


@remembered
def components(graph: BaseGraph) -> Ints:
    """Each node's component, numbered from the largest down; ties go by first node."""
    first = np.arange(graph.n, dtype=np.int32)
    _join(graph.edges, first)
    sizes = np.bincount(first, minlength=graph.n)
    roots = np.flatnonzero(sizes)
    sizes[roots[np.argsort(-sizes[roots], kind="stable")]] = np.arange(len(roots))
    return frozen(sizes[first], np.int32)


@kernel
def _join(edges: Ints, first: Ints) -> None:
    """Union-find to each component's first node. Unlike SciPy's search, it needs no matrix."""
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        while first[u] != u:
            first[u] = first[first[u]]
            u = first[u]
        while first[v] != v:
            first[v] = first[first[v]]
            v = first[v]
        first[max(u, v)] = min(u, v)
    for u in range(len(first)):
        first[u] = first[first[u]]


def largest_component(graph: AnyGraph) -> AnyGraph:
    """The graph itself if it is connected, else its largest component."""
    inside = components(graph) == 0
    return graph if inside.all() else graph.with_nodes(inside)


def pairs_joined(graph: BaseGraph, order: Ints) -> Ints:
    """For each edge of `order`, the node pairs that it is the first to connect, either way."""
    return _join_in_order(graph.edges.take(order, axis=0), graph.n)


def spanning_forest(graph: BaseGraph, best_first: Ints) -> Mask:
    """Kruskal's."""
    inside = np.zeros(graph.m, np.bool_)
    inside[best_first] = pairs_joined(graph, best_first) > 0
    return inside


@kernel
def _join_in_order(edges: Ints, n: int) -> Ints:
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
