"""Undirected views of a directed graph, through which undirected kernels serve it."""

import numpy as np

from graphs.assemble import assemble
from graphs.base import AnyGraph, BaseGraph
from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import in_parallel, spans


def undirected(graph: AnyGraph) -> AnyGraph:
    """An edge for each pair of nodes that an arc joins. Values merge as they do in reading."""
    if not graph.directed:
        return graph
    edges, weights = _pairs(graph)
    return graph.replace(edges=edges, weights=weights, directed=False)


@remembered
def _pairs(graph: BaseGraph) -> tuple[Ints, Floats | None]:
    merged = assemble(BaseGraph, graph.labels, graph.edges, graph.weights, graph.meaning)
    return merged.edges, merged.weights


def split(graph: AnyGraph) -> AnyGraph:
    """Node u keeps its arcs out, and a copy n + u takes its arcs in. Edges keep their order.

    The degrees of the result are the out-degrees and then the in-degrees, so a method that looks
    only at degrees or strengths is, on it, its own directed version.
    """
    if not graph.directed:
        return graph
    edges = graph.edges + np.array([0, graph.n], np.int32)
    return type(graph)(graph.labels * 2, edges, graph.weights, graph.meaning)


def reach_counts(graph: BaseGraph, sources: Ints) -> Ints:
    """How many other nodes each of the sources has a path to."""
    start, neighbours, _ = graph.onward

    def count(span: tuple[int, int]) -> Ints:
        return _reach(start, neighbours, sources[slice(*span)].astype(np.int64))

    pieces = spans(len(sources), 20_000_000 // (graph.n + graph.m + 1))
    return np.concatenate([np.zeros(0, np.int64), *in_parallel(count, pieces, "Following arcs")])


@kernel
def _reach(start: Ints, neighbours: Ints, sources: Ints) -> Ints:
    queue, seen_from = np.empty(len(start), np.int64), np.full(len(start), -1)
    counts = np.empty(len(sources), np.int64)
    for place, source in enumerate(sources):
        queue[0], seen_from[source], head, tail = source, source, 0, 1
        while head < tail:
            for w in neighbours[start[queue[head]] : start[queue[head] + 1]]:
                queue[tail] = w
                tail += seen_from[w] != source
                seen_from[w] = source
            head += 1
        counts[place] = tail - 1
    return counts
