"""Connected components."""

import numpy as np

from graphs.base import AnyGraph, BaseGraph
from graphs.runtime.arrays import Ints, frozen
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
